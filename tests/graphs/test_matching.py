import random
from math import lcm

import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linear_sum_assignment

import farkas
from tests.support.graphs import NUMBERS, checked, in_fractions, random_graphs


def best_weight(graph, **options):
    """NetworkX is exact on integers only."""
    graph = in_fractions(graph)
    unit = lcm(*(w.denominator for *_, w in graph.edges(data="weight")))
    for *_, data in graph.edges(data=True):
        data["whole"] = int(data["weight"] * unit)
    pairs = nx.max_weight_matching(graph, weight="whole", **options)
    return sum(graph.edges[pair]["weight"] for pair in pairs)


def test_sizes_agree_with_networkx():
    methods = set()
    for graph in random_graphs(150, nx.MultiGraph, 30):
        result = checked(graph, farkas.matching(graph))
        assert result.objective == len(nx.max_weight_matching(nx.Graph(graph)))
        assert farkas.matching(graph, method="blossom").objective == result.objective
        methods.add(result.method)
    assert methods == {"blossom", "hopcroft-karp"}


@pytest.mark.parametrize("numbers", NUMBERS)
@pytest.mark.parametrize("largest", [False, True])
def test_weights_agree_with_networkx(numbers, largest):
    signed = lambda r: NUMBERS[numbers](r) * r.choice([1, 1, 1, -1])  # noqa: E731
    for graph in random_graphs(25, nx.Graph, 20, weight=signed):
        result = checked(graph, farkas.matching(graph, weight=True, max_cardinality=largest))
        assert result.objective == best_weight(graph, maxcardinality=largest)


@pytest.mark.parametrize("spread", [1, 3, 30, 10**6])
def test_deeply_nested_blossoms_end_in_a_proof(spread):
    for seed in range(30):
        r = np.random.default_rng(seed)
        tails = r.integers(0, 301, 900)
        heads = (tails + r.integers(1, r.choice([4, 12, 300]), 900)) % 301
        edges = np.column_stack([tails, heads, 10**6 + r.integers(0, spread, 900)])
        result = farkas.matching(edges, weight=True)
        assert result.status == "optimal"
        assert len(result.solution) == farkas.matching(edges).objective or spread > 1000
    checked(edges, result)


def test_an_exposed_vertex_that_several_trees_approach_keeps_its_dual_feasible():
    edges = [(3, 2, 6), (1, 6, 29), (0, 4, 25), (2, 1, 27), (4, 3, 10), (5, 0, 24)]
    assert checked(edges, farkas.matching(edges, weight=True)).objective == 63


@pytest.mark.parametrize("shape", [(1, 1), (7, 7), (30, 30), (5, 12), (12, 5)])
def test_assignment_agrees_with_scipy(shape):
    costs = np.random.default_rng(1).integers(-20, 50, shape)
    result = checked(costs, farkas.matching(costs, bipartite=True, minimize=True))
    assert result.objective == costs[linear_sum_assignment(costs)].sum()
    assert result.objective == sum(costs[i, j] for (_, i), (_, j) in result.solution)


def test_a_konig_cover_is_as_small_as_the_matching():
    matrix = sparse.random(200, 180, density=0.012, random_state=0, format="csr")
    result = checked(matrix, farkas.matching(matrix))
    expected = (sparse.csgraph.maximum_bipartite_matching(matrix) >= 0).sum()
    assert result.objective == len(result.cover) == expected


def test_a_missing_perfect_matching_is_explained():
    for graph in random_graphs(120, nx.Graph, 8, weight=NUMBERS["integers"]):
        result = checked(graph, farkas.matching(graph, perfect=True, minimize=True))
        graph.remove_edges_from(list(nx.selfloop_edges(graph)))
        exists = 2 * len(nx.max_weight_matching(graph, weight=None)) == len(graph)
        assert result.status == ("optimal" if exists else "infeasible")
        if exists:
            lightest = nx.min_weight_matching(graph)
            assert result.objective == sum(graph.edges[pair]["weight"] for pair in lightest)
            continue
        rest = graph.subgraph(set(graph) - set(result.tutte_berge_set))
        assert sum(len(c) % 2 for c in nx.connected_components(rest)) > len(result.tutte_berge_set)
        if nx.is_bipartite(graph):
            neighbours = {v for u in result.hall_violator for v in graph[u]}
            assert len(neighbours) < len(result.hall_violator)


@pytest.mark.parametrize("weight", [None, "weight"])
def test_greedy_is_maximal_and_within_a_factor_of_two(weight):
    for graph in random_graphs(40, nx.Graph, weight=lambda r: r.randint(1, 9) / 4):
        result = checked(graph, farkas.matching(graph, weight=weight, method="greedy"))
        best = farkas.matching(graph, weight=weight).objective
        assert result.objective <= best <= result.bound <= 2 * result.objective
        assert all(u == v or u in result.mate or v in result.mate for u, v in graph.edges)


def test_the_duals_of_a_triangle_are_its_blossom():
    result = farkas.matching([("a", "b", 2), ("b", "c", 2), ("a", "c", 2)], weight=True)
    assert result.blossom_duals == {frozenset("abc"): 2}
    assert result.vertex_duals == {"a": 0, "b": 0, "c": 0}


def test_labels_may_be_anything_hashable():
    labels = [1, "1", (2, "x"), frozenset([3]), 2.5, object()]
    random.Random(0).shuffle(labels)
    graph = nx.path_graph(labels)
    assert set(checked(graph, farkas.matching(graph)).mate) == set(labels)


@pytest.mark.parametrize("graph", [[], nx.Graph(), nx.empty_graph(3), [(1, 1, 5)]])
@pytest.mark.parametrize("weight", [None, True])
def test_a_graph_without_proper_edges_has_the_empty_matching(graph, weight):
    result = checked(graph, farkas.matching(graph, weight=weight))
    assert (result.objective, result.solution) == (0, [])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "hopcroft-karp"}, "odd cycle"),
        ({"method": "hopcroft-karp", "weight": True}, "no weights"),
        ({"method": "greedy", "perfect": True}, "cannot promise"),
        ({"method": "magic"}, "must be one of"),
        ({"weight": "wieght"}, "no edge has the attribute"),
    ],
)
def test_a_wrong_option_is_named(options, message):
    with pytest.raises(farkas.InputError, match=message):
        farkas.matching(nx.cycle_graph(3), **options)
