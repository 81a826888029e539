from contextlib import suppress
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse

from farkas import InputError, Model
from tests.support.programs import assert_same, assert_well_formed, dense_matrix, random_program


def arguments(program):
    names = ("cost", "row_lower", "row_upper", "lower", "upper")
    vectors = {name: getattr(program, name).values.copy() for name in names}
    return vectors | {"A": dense_matrix(program), "integer": program.integer.copy()}


def awkward_view(array):
    """The same values, strided, reversed, byte-swapped and read-only."""
    doubled = np.repeat(array[::-1], 2, axis=0).astype(array.dtype.newbyteorder(), order="F")
    doubled.flags.writeable = False
    return doubled[::-2]


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("form", [np.array, awkward_view, np.ndarray.tolist])
def test_arrays_in_any_form_give_the_same_program(seed, form):
    program = random_program(seed)
    given = {name: form(value) for name, value in arguments(program).items()}
    model = Model.from_arrays(**given, maximize=program.maximize, row_names=program.row_names)
    for value in given.values():
        if form is np.array:
            value[...] = 1  # The model must not share these.
    assert_same(model.program, program)


@pytest.mark.parametrize("kind", ["csr", "csc", "coo", "lil", "dok"])
def test_a_sparse_matrix_may_be_unsorted_and_repeat_entries_and_is_left_alone(kind):
    A = scipy.sparse.csr_array(([0.1, 5, 0.2, 0, 1, -1], [1, 0, 1, 0, 1, 1], [0, 3, 6]))
    A = A if kind in ("csr", "csc", "coo") else scipy.sparse.csr_array([[5, 0.3], [0, 0]])
    given = A.asformat(kind, copy=True)
    before = repr(vars(given))
    assert Model.from_arrays([1, 1], given).program.entries.rationals() == [5, Fraction(3, 10)]
    assert repr(vars(given)) == before


def test_exact_numbers_stay_exact():
    big = np.array([2**60 + 1, 1])
    program = Model.from_arrays(big, [[Fraction(1, 3), Decimal("0.1")]], upper=[None, 1e30]).program
    assert program.cost.exact(0) == 2**60 + 1
    assert program.entries.rationals() == [Fraction(1, 3), Fraction(1, 10)]
    assert program.upper.values.tolist() == [np.inf, np.inf]


def corrupt(field, value):
    A = scipy.sparse.csr_array(np.eye(2))
    getattr(A, field)[1] = value
    return A


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"cost": [[1, 2]]}, "cost must be a vector"),
        ({"cost": [1, np.inf]}, r"cost\[1\] must be finite"),
        ({"cost": ["1", "2"]}, "real numbers"),
        ({"cost": [1j, 2]}, "real numbers"),
        ({"cost": np.ma.masked_equal([1, 2], 2)}, "masked"),
        ({"A": [[1, 2], [3, np.nan]]}, r"A\[1, 1\] is NaN"),
        ({"A": [[1, 2], [3]]}, "rectangular"),
        ({"A": [[1, 2, 3]]}, "3 columns"),
        ({"A": corrupt("indices", 7)}, "index arrays"),
        ({"A": corrupt("indptr", 7)}, "index arrays"),
        ({"A": corrupt("data", np.nan)}, "NaN"),
        ({"row_upper": [1, 2, 3]}, r"shape \(3,\)"),
        ({"lower": [0, np.inf]}, r"lower\[1\] cannot be \+inf"),
        ({"integer": [0, 2]}, "True or False"),
        ({"column_names": ["a", "a"]}, "different names"),
    ],
)
def test_bad_arrays_are_refused_by_name(change, message):
    with pytest.raises(InputError, match=message):
        Model.from_arrays(**{"cost": [1, 2], "A": np.eye(2)} | change)


def test_mutated_arrays_give_a_sound_program_or_an_input_error():
    rng = np.random.default_rng(0)
    odd = [np.nan, np.inf, -np.inf, None, "x", 10**400, 1e31, Decimal("1e-999"), [1], 1j, -(2**63)]

    def planted(array):
        array = array.astype(object)
        if array.size:
            array.flat[rng.integers(array.size)] = odd[rng.integers(len(odd))]
        return array.tolist() if rng.random() < 0.5 else array

    mutations = [planted, planted, np.ravel, np.transpose, np.atleast_3d, np.sum, lambda a: a[1:]]
    mutations += [lambda a: a.astype(np.float16), lambda a: odd[rng.integers(len(odd))]]
    for seed in range(1500):
        given = arguments(random_program(seed % 50, size=3))
        name = rng.choice(list(given))
        given[name] = mutations[rng.integers(len(mutations))](given[name])
        with suppress(InputError):
            assert_well_formed(Model.from_arrays(**given).program)
