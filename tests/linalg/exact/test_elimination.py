from decimal import Decimal
from fractions import Fraction
from itertools import combinations, permutations
from math import prod

import numpy as np
import pytest
import scipy.sparse

import farkas
from farkas.linalg.exact.factor import primes


def random_matrix(seed, square=False):
    rng = np.random.default_rng(seed)
    m, inner, n = rng.integers(1, 6, 3)
    A = rng.integers(-2, 3, (m, inner)) @ rng.integers(-2, 3, (inner, m if square else n))
    return A.astype(object)


def leibniz(A):
    def sign(order):
        return prod(-1 if a > b else 1 for a, b in combinations(order, 2))

    return sum(sign(p) * prod(A[range(len(A)), p]) for p in permutations(range(len(A))))


@pytest.mark.parametrize("seed", range(40))
def test_echelon_forms_are_reached_by_invertible_row_operations(seed):
    A = random_matrix(seed)
    reduced, whole = farkas.gauss(A), farkas.bareiss(A)
    for form in (reduced, whole):
        assert (form.transform @ A == form.matrix).all()
        assert farkas.determinant(form.transform) != 0
        assert form.pivots == tuple(np.flatnonzero(row)[0] for row in form.matrix if any(row))
        assert list(form.pivots) == sorted(set(form.pivots))
    assert (reduced.matrix[:, reduced.pivots] == np.eye(len(A), len(reduced.pivots))).all()
    assert all(entry.denominator == 1 for entry in whole.matrix.flat)
    assert farkas.rank(A) == len(whole.pivots) == np.linalg.matrix_rank(A.astype(float))


@pytest.mark.parametrize("seed", range(40))
def test_the_determinant_is_the_sum_over_permutations(seed):
    A = random_matrix(seed, square=True) * Fraction(2, 3)
    assert farkas.determinant(A) == leibniz(A)


@pytest.mark.parametrize("seed", range(40))
def test_equations_get_a_solution_or_a_refutation(seed):
    A = random_matrix(seed)
    b = A.sum(axis=1) + np.arange(len(A)) * (seed % 2)
    if answer := farkas.solve_equations(A, b):
        assert (A @ answer.x == b).all()
    else:
        assert not any(answer.y @ A) and answer.y @ b == 1


def test_an_unlucky_prime_refutes_nothing():
    prime = next(primes())
    assert farkas.solve_equations([[1, 1], [1, 1 + prime]], [0, 1]).x[1] == Fraction(1, prime)


def test_every_kind_of_number_and_matrix_is_read_exactly():
    assert farkas.determinant([[0.1, Decimal("0.2")], ["1/3", np.float32(0.1)]]) == Fraction(
        -17, 300
    )
    assert farkas.rank(scipy.sparse.eye(3)) == 3
    assert (farkas.determinant([]), farkas.rank(np.zeros((0, 3)))) == (1, 0)


@pytest.mark.parametrize(
    "A", [[[1, 2], [3]], [[1, 2]], [[np.nan]], [[np.inf]], [[1j]], [1], 5, "1", np.ones(2)]
)
def test_bad_matrices_get_a_clear_error(A):
    with pytest.raises(farkas.InputError):
        farkas.determinant(A)
