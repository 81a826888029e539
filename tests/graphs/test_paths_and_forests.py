from fractions import Fraction
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

import farkas
from tests.support.graphs import NUMBERS, checked, in_fractions, random_graphs


@pytest.mark.parametrize("numbers", NUMBERS)
@pytest.mark.parametrize("method", ["dijkstra", "bellman-ford"])
@pytest.mark.parametrize("kind", [nx.MultiDiGraph, nx.Graph])
def test_distances_agree_with_networkx(numbers, method, kind):
    for graph in random_graphs(12, kind, 40, weight=NUMBERS[numbers]):
        result = checked(graph, farkas.shortest_path(graph, 0, 1, method=method))
        expected = nx.single_source_dijkstra_path_length(in_fractions(graph), 0)
        assert result.distance == expected
        assert result.objective == expected.get(1)
        assert result.status == ("optimal" if 1 in expected else "infeasible")


def test_breadth_first_search_counts_edges():
    for graph in random_graphs(30, weight=NUMBERS["integers"]):
        result = checked(graph, farkas.shortest_path(graph, weight=None))
        assert (result.method, result.objective) == ("bfs", None)
        assert result.distance == nx.single_source_shortest_path_length(graph, 0)
        for v, distance in result.distance.items():
            path = result.path_to(v)
            assert len(path) == distance + 1
            assert all(graph.has_edge(*pair) for pair in pairwise(path))


@pytest.mark.parametrize("scale", [1, 10**50])
def test_negative_lengths_give_distances_or_a_cycle(scale):
    statuses = set()
    for graph in random_graphs(120, weight=lambda r: scale * r.randint(-3, 12)):
        result = checked(graph, farkas.shortest_path(graph, 0))
        statuses.add(result.status)
        try:
            assert result.distance == nx.single_source_bellman_ford_path_length(graph, 0)
        except nx.NetworkXUnbounded:
            assert result.status == "unbounded"
    assert statuses == {"optimal", "unbounded"}


def test_a_method_that_does_not_fit_the_lengths_is_refused():
    with pytest.raises(farkas.InputError, match="negative length"):
        farkas.shortest_path([(1, 2, -1)], method="dijkstra")
    assert farkas.shortest_path([(1, 2, 5)], 1, 2, method="bfs").objective == 1
    with pytest.raises(farkas.InputError, match="no vertex"):
        farkas.shortest_path([])


def test_difference_constraints_are_solved_or_refuted():
    for graph in random_graphs(80, weight=lambda r: r.randint(-20, 60) / 10):
        constraints = list(in_fractions(graph).edges(data="weight"))
        result = checked(constraints, farkas.difference_constraints(constraints))
        if result.status == "feasible":
            assert all(result.solution[x] - result.solution[y] <= c for x, y, c in constraints)
            assert min(result.solution.values(), default=0) == 0
        else:
            left, right, limits = zip(*result.conflict, strict=True)
            assert set(result.conflict) <= set(constraints)
            assert sorted(left) == sorted(right)
            assert sum(limits) < 0


@pytest.mark.parametrize("numbers", NUMBERS)
@pytest.mark.parametrize("method", ["kruskal", "prim"])
@pytest.mark.parametrize("maximize", [False, True])
def test_forests_agree_with_networkx(numbers, method, maximize):
    for graph in random_graphs(10, nx.MultiGraph, 30, weight=NUMBERS[numbers]):
        result = checked(graph, farkas.spanning_tree(graph, maximize=maximize, method=method))
        best = nx.maximum_spanning_edges if maximize else nx.minimum_spanning_edges
        edges = best(in_fractions(graph), ignore_nan=False)
        assert result.objective == sum(data["weight"] for *_, data in edges)
        assert result.components == nx.number_connected_components(graph)


@pytest.mark.parametrize("numbers", ["ties", "floats"])
def test_kruskal_and_prim_agree_where_edges_are_filtered(numbers):
    for graph in random_graphs(4, nx.MultiGraph, 3000, weight=NUMBERS[numbers]):
        assert (
            len({farkas.spanning_tree(graph, method=m).objective for m in ("kruskal", "prim")}) == 1
        )


@pytest.mark.parametrize("method", ["kruskal", "prim"])
@pytest.mark.parametrize("graph", [[], nx.empty_graph(3), [(1, 1, 5)]])
def test_a_graph_without_proper_edges_has_the_empty_forest(graph, method):
    assert checked(graph, farkas.spanning_tree(graph, method=method)).solution == []


@pytest.mark.parametrize("unit", [1.0, 1e-300, 1e300, Fraction(1, 3)])
def test_paths_that_floats_cannot_tell_apart_are_told_apart(unit):
    random = np.random.default_rng(0)
    lengths = [unit * x for x in (1, 2, 3)] + [unit * Fraction(10**20 + k, 10**20) for k in (1, 2)]
    lengths += [0.1, 0.2, 0.30000000000000004, 0.3]
    for _ in range(15):
        ends = random.integers(0, 12, (60, 2)).tolist()
        edges = [(u, v, lengths[random.integers(len(lengths))]) for u, v in ends]
        exact = nx.MultiDiGraph([(u, v, {"weight": Fraction(str(w))}) for u, v, w in edges])
        paths = farkas.shortest_path(edges)
        assert paths.distance == nx.single_source_dijkstra_path_length(exact, paths.source)
        assert farkas.check(edges, paths)


def test_a_path_that_is_longer_by_less_than_rounding_is_rejected():
    edges = [("a", "b", 0.1), ("b", "c", 0.2), ("a", "c", 0.30000000000000004)]
    honest = farkas.shortest_path(edges)
    assert honest.parent["c"] == "b"
    forged = farkas.shortest_path(edges[::2]).certificate
    assert "better path" in farkas.check(edges, forged).reason
