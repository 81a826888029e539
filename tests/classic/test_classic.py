from functools import cache
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import farkas
from farkas import Matroid
from tests.support.graphs import checked


def subsets(items):
    return (subset for size in range(len(items) + 1) for subset in combinations(items, size))


@given(st.lists(st.integers(0, 5), max_size=8), st.booleans())
def test_no_increasing_subsequence_is_longer(values, strict):
    result = checked(values, farkas.longest_increasing_subsequence(values, strict=strict))
    rising = [s for s in subsets(values) if all(a + strict <= b for a, b in pairwise(s))]
    assert tuple(result.solution) in rising
    assert result.objective == len(result.cover) == max(map(len, rising))


def test_any_ordered_values_will_do():
    assert farkas.longest_increasing_subsequence("farkas").solution == list("aks")
    assert farkas.longest_increasing_subsequence([2**64, 2**64 + 1, 0.5]).objective == 2
    for values in ([1.0, float("nan")], [1, "a"]):
        with pytest.raises(farkas.InputError, match="order"):
            farkas.longest_increasing_subsequence(values)


@given(st.lists(st.integers(0, 30) | st.just(10**9), min_size=2, max_size=9))
def test_no_order_of_multiplication_is_cheaper(sizes):
    @cache
    def least(i, j):
        splits = range(i + 1, j)
        costs = (least(i, k) + least(k, j) + sizes[i] * sizes[k] * sizes[j] for k in splits)
        return min(costs, default=0)

    assert checked(sizes, farkas.matrix_chain(sizes)).objective == least(0, len(sizes) - 1)


@pytest.mark.parametrize("shapes", [[], [3], [(2, 3), (4, 5)], [2, -1], [2, 1.5], 7])
def test_matrices_that_do_not_multiply_are_refused(shapes):
    with pytest.raises(farkas.InputError):
        farkas.matrix_chain(shapes)


EDGES = [(0, 1), (1, 2), (0, 2), (2, 3), (3, 3), (1, 0)]
VECTORS = [(1, 0, 0), (0, 0, 0), (0.1, 0.2, 0), (0.3, 0.6, 0), (0, 1, 0), (1, 1, 1)]
MATROIDS = {
    "uniform": (Matroid.uniform("abcdef", 2), lambda s: len(s) <= 2),
    "partition": (
        Matroid.partition(["abc", "ABC"], [1, 2]),
        lambda s: sum(map(str.islower, s)) <= 1 and sum(map(str.isupper, s)) <= 2,
    ),
    "graphic": (Matroid.graphic(EDGES), lambda s: not s or nx.is_forest(nx.MultiGraph(list(s)))),
    "linear": (Matroid.linear(VECTORS), lambda s: not s or np.linalg.matrix_rank(s) == len(s)),
}


@pytest.mark.parametrize("kind", MATROIDS)
def test_greedy_finds_the_best_independent_set_and_basis(kind):
    matroid, independent = MATROIDS[kind]
    family = list(filter(independent, subsets(matroid.elements)))
    bases = [s for s in family if len(s) == matroid.rank()]
    assert matroid.rank() == max(map(len, family))
    for weights in np.random.default_rng(0).integers(-5, 10, (20, 6)).tolist():
        weight = dict(zip(matroid.elements, weights, strict=True))
        of_all, of_bases = ([sum(map(weight.get, s)) for s in sets] for sets in (family, bases))
        for each in (matroid, Matroid(matroid.elements, independent)):
            assert each.greedy(weight).objective == max(of_all)
            assert each.greedy(weights, basis=True).objective == max(of_bases)
            assert each.greedy(weight.get, minimize=True).objective == min(of_bases)
