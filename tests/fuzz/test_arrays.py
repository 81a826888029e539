"""The Python API takes any array: it answers or raises its own error, and changes nothing."""

import pickle
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse

import farkas
from tests.fuzz.mutations import VALUES, mutated_data, rounds

A = [[1, 2, 0], [3, 0, 1]]
SQUARE = [[2, 1, 0], [1, 3, 1], [0, 1, 4]]
EDGES = [[0, 1, 3], [0, 2, 2], [1, 2, 1], [1, 3, 2], [2, 3, 4]]
SPARSE_GRAPH = scipy.sparse.csr_array([[0, 3, 2, 0], [0, 0, 1, 2], [0, 0, 0, 4], [0, 0, 0, 0]])


def model(cost=(1, 2, 3), A=A, sides=(3, 5), upper=(9, 9, 9), integer=(0, 0, 0)):
    return farkas.Model.from_arrays(cost, A, sides, None, 0, upper, integer=integer)


def by_algebra(cost, A, sides, upper):
    built = farkas.Model()
    x = built.add_variables(3, upper=upper)
    built.add_constraints(x.__rmatmul__(A).__ge__(sides))
    built.minimize(x @ cost)
    return farkas.solve(built)


def by_linprog(c, A, b, bounds):
    return farkas.linprog(c, A, b, bounds=bounds).fun


def by_milp(c, A, b, integrality):
    return farkas.milp(c, integrality=integrality, constraints=(A, b, np.inf)).fun


CALLS = {
    "from_arrays": (lambda *a: farkas.solve(model(*a)), [1, 2, 3], A, [3, 5], [9, 9, 9], [0, 1, 0]),
    "sparse": (lambda A: farkas.solve(model(A=A), exact=True), scipy.sparse.csc_array(A)),
    "algebra": (by_algebra, [1, 2, 3], A, [3, 5], [9, 9, 9]),
    "linprog": (by_linprog, [-1, -2, 1], A, [4, 6], [[0, 9]] * 3),
    "milp": (by_milp, [1, 2, 3], A, [3, 5], [1, 1, 0]),
    "check_pair": (lambda x, y: farkas.check_pair(model(), x, y).gap, [2, 1, 0], [1, 0]),
    "solve_equations": (lambda A, b: str(farkas.solve_equations(A, b).x), SQUARE, [1, 2, 3]),
    "determinant": (farkas.determinant, SQUARE),
    "gauss": (lambda A: farkas.gauss(A).pivots, A),
    "matching": (lambda graph: farkas.matching(graph, weight=True), EDGES),
    "sparse matching": (lambda graph: farkas.matching(graph, bipartite=True), SPARSE_GRAPH),
    "max_flow": (farkas.max_flow, EDGES, 0, 3),
    "sparse max_flow": (farkas.max_flow, SPARSE_GRAPH, 0, 3),
    "min_cost_flow": (farkas.min_cost_flow, EDGES, {0: 2, 3: -2}),
    "multicommodity_flow": (farkas.multicommodity_flow, EDGES, [[0, 3, 1], [1, 3, 1]]),
    "shortest_path": (farkas.shortest_path, EDGES, 0, 3),
    "spanning_tree": (farkas.spanning_tree, EDGES),
    "difference_constraints": (farkas.difference_constraints, EDGES),
    "subsequence": (farkas.longest_increasing_subsequence, [1, 4, 0, 6, 2, 4, 5]),
    "matrix_chain": (farkas.matrix_chain, [10, 30, 5, 60]),
    "vertex_cover": (farkas.vertex_cover, [edge[:2] for edge in EDGES], {0: 2}),
    "set_cover": (farkas.set_cover, [[1, 2], [2, 3], [1, 3]], [2, 3, 4]),
    "facility_location": (farkas.facility_location, [4, 5, 6], A),
    "knapsack": (farkas.knapsack, [7, 5, 4], [6, 5, 5], 10),
    "max_sat": (farkas.max_sat, [[1, 2], [-1, 2], [-2, 3]], [5, 4, 2]),
    "max_cut": (farkas.max_cut, EDGES),
    "sparse max_cut": (farkas.max_cut, SPARSE_GRAPH),
}
"""A function, and arguments that it accepts."""
ODD_VALUES = [
    *VALUES,
    *[np.nan, np.inf, -np.inf, 5e-324, -1.7e308, 10**400, 1j, b"1", (), np.int8(-128)],
    *[
        np.float32(0.1),
        np.uint64(2**64 - 1),
        Decimal("NaN"),
        Decimal("1e999999999"),
        Fraction(1, 3),
    ],
]
ODD_TYPES = ["U3", "S3", bool, complex, "m8[s]", "M8[D]", "f2", np.longdouble, "i4,i4", "u8"]


def same_values(value):
    """Other ways to store the same numbers."""
    if scipy.sparse.issparse(value):
        yield from (value.asformat(name) for name in ("coo", "csr", "csc", "lil", "dok", "bsr"))
        yield from (scipy.sparse.csr_matrix(value), value.astype(np.float32))
        yield from scrambled(value)
    elif isinstance(value, list):
        yield from (np.array(value, dtype) for dtype in ("i1", "i4", ">i8", "f4", "f8", object))
        for array in (np.array(value), np.array(value, float)):
            yield np.asfortranarray(array)
            yield array.repeat(2, axis=-1)[..., ::2]
            yield array[::-1].copy()[::-1]
            yield np.frombuffer(b"." + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


def scrambled(matrix):
    """Unsorted, repeated and read-only indices, which SciPy would put in order in place."""
    rows = matrix.tocsr()
    spans = [range(*rows.indptr[i : i + 2]) for i in range(rows.shape[0])]
    order = [k for span in spans for k in [*reversed(span), *span]]
    for writeable in (True, False):
        parts = rows.data[order] / 2, rows.indices[order], 2 * rows.indptr
        result = scipy.sparse.csr_array(parts, shape=rows.shape)
        for part in (result.data, result.indices, result.indptr):
            part.flags.writeable = writeable
        yield result


def damaged(value, random):
    if scipy.sparse.issparse(value):
        return damaged_sparse(value.asformat(random.choice(["csr", "csc", "coo"])).copy(), random)
    if not isinstance(value, list | dict) or random.random() < 0.15:
        return random.choice(ODD_VALUES)
    changed = mutated_data(value, random, ODD_VALUES)
    if isinstance(value, dict) or random.random() < 0.3:
        return changed
    array = np.array(value)
    with suppress(Exception), np.errstate(all="ignore"):
        return random.choice(
            [
                lambda: np.array(changed, random.choice([None, object, float])),
                lambda: np.array(changed, float),
                lambda: array.astype(random.choice(ODD_TYPES)),
                lambda: random.choice([array.T, array[None], array[..., None], array.ravel()]),
                lambda: random.choice([array[:0], array[..., :0], array[1:], np.array(3)]),
                lambda: np.ma.masked_greater(array, 1),
            ]
        )()
    return changed


def damaged_sparse(matrix, random):
    """SciPy does not look at the indices of a matrix again once it has made it."""
    name = random.choice(["data", "row", "col"] if matrix.format == "coo" else PARTS)
    part = getattr(matrix, name).astype(float if name == "data" else np.int64)
    odd = [np.nan, np.inf, 0, -1, 1e308, 5e-324] if name == "data" else [-1, 0, 1, 4, 2**31 - 1]
    part[random.randrange(len(part))] = random.choice(odd)
    setattr(matrix, name, part[: len(part) - (random.random() < 0.2)])
    return matrix


PARTS = ["data", "indices", "indptr"]


def contents(value):
    """Without the flags in which SciPy remembers whether a matrix is sorted."""
    if scipy.sparse.issparse(value) and value.format != "dok":
        value = {key: part for key, part in vars(value).items() if not key.startswith("_has")}
    return pickle.dumps(value)


def outcome(function, arguments):
    before = list(map(contents, arguments))
    try:
        result = function(*arguments)
    finally:
        assert list(map(contents, arguments)) == before
    return (result.status, result.objective) if hasattr(result, "objective") else result


@pytest.mark.parametrize("name", CALLS)
def test_the_way_that_an_array_is_stored_changes_nothing(name):
    function, *arguments = CALLS[name]
    expected = outcome(function, arguments)
    for k, argument in enumerate(arguments):
        for other in same_values(argument):
            assert outcome(function, [*arguments[:k], other, *arguments[k + 1 :]]) == expected, (
                other
            )


@pytest.mark.parametrize("name", CALLS)
def test_a_damaged_argument_gives_an_answer_or_our_own_error(name):
    function, *arguments = CALLS[name]
    for random in rounds(60, name):
        k = random.randrange(len(arguments))
        with suppress(farkas.FarkasError):
            outcome(function, [*arguments[:k], damaged(arguments[k], random), *arguments[k + 1 :]])
