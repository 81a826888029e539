from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import farkas

EDGES = [(0, 1, 4), (1, 2, 0), (0, 2, 5)]
MATRIX = sparse.coo_array(([4, 0, 5], ([0, 1, 0], [1, 2, 2])), shape=(3, 3))


def read_only(array):
    array.flags.writeable = False
    return array


@pytest.mark.parametrize(
    "graph",
    [
        EDGES,
        iter(EDGES),
        [(u, v, {"weight": Decimal(w)}) for u, v, w in EDGES],
        [[u, v, np.float32(w)] for u, v, w in EDGES],
        np.array(EDGES, dtype=np.uint8),
        np.array(EDGES, dtype=object),
        read_only(np.asfortranarray(EDGES, dtype=float)),
        np.repeat(EDGES, 2, axis=0)[::2],
        nx.MultiDiGraph([(u, v, {"weight": w}) for u, v, w in EDGES]),
        nx.Graph([(u, v, {"weight": w}) for u, v, w in EDGES]).edges(data="weight"),
        MATRIX,
        MATRIX.tocsc(),
        sparse.csr_matrix(([1, 5, 3, 0], [1, 2, 1, 2], [0, 3, 4, 4]), shape=(3, 3)),
    ],
)
def test_every_kind_of_input_is_the_same_graph(graph):
    assert farkas.shortest_path(graph, 0).distance == {0: 0, 1: 4, 2: 4}


@pytest.mark.parametrize("labels", [(3, 7), (-5, 10**12)])
def test_an_array_keeps_its_labels(labels):
    assert farkas.matching(np.array([labels])).solution == [labels]


def test_integers_that_floats_would_round_are_kept():
    for graph in (np.array([[0, 1, 2**62 + 1]]), [(0, 1, 2**62 + 1), (1, 0, 1e300)]):
        assert farkas.spanning_tree(graph).objective == 2**62 + 1
    assert farkas.max_flow([(0, 1, 10**400), (0, 1, Fraction(1, 3))], 0, 1).objective > 10**400


def test_the_callers_matrix_is_left_as_it_was():
    matrix = sparse.csr_array(([1, 2], [1, 1], [0, 2, 2]), shape=(2, 2))
    assert farkas.spanning_tree(matrix).objective == 3
    assert matrix.data.tolist() == [1, 2]


def broken_matrix():
    matrix = MATRIX.tocsr()
    matrix.indices[0] = 99
    return matrix


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (5, "expected a NetworkX graph"),
        ({"a": ["b"]}, "expected a NetworkX graph"),
        (["ab"], "an edge is a tuple"),
        ([(1,)], "two ends"),
        ([(1, 2, 3), (1, 2)], "as many numbers"),
        ([([], 2, 3)], "hashable"),
        ([(1, 2, "3")], "must be a number"),
        ([(1, 2, None)], "must be a number"),
        ([(1, 2, float("nan"))], "NaN"),
        ([(1, 2, float("inf"))], "infinite"),
        (np.zeros(3), "shape"),
        (np.array([[0.5, 1, 1]]), "integers"),
        (np.zeros((5, 5)), "numbers"),
        (MATRIX * 1j, "must be a number"),
        (broken_matrix(), "index arrays"),
    ],
)
def test_bad_input_is_refused(graph, message):
    with pytest.raises(farkas.InputError, match=message):
        farkas.spanning_tree(graph)
