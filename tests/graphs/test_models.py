"""Each linear program agrees with its algorithm."""

import networkx as nx
import pytest

import farkas
from tests.support.graphs import NUMBERS, random_graphs

DECIMAL = NUMBERS["decimals"]


def agree(model, result):
    solution = farkas.solve(model, exact=True)
    assert (solution.status, solution.objective) == (result.status, result.objective)


@pytest.mark.parametrize("kind", [nx.MultiDiGraph, nx.Graph])
def test_shortest_paths(kind):
    for graph in random_graphs(20, kind, 8, weight=lambda r: r.randint(-1, 30) / 10):
        result = farkas.shortest_path(graph, 0, 1)
        if result.status != "unbounded" or nx.has_path(graph, 0, 1):
            agree(farkas.shortest_path_model(graph, 0, 1), result)


@pytest.mark.parametrize("kind", [nx.MultiDiGraph, nx.Graph])
def test_maximum_flows_alone_and_as_one_commodity(kind):
    for graph in random_graphs(15, kind, 8, capacity=DECIMAL):
        result = farkas.max_flow(graph, 0, 1)
        agree(farkas.max_flow_model(graph, 0, 1), result)
        agree(farkas.multicommodity_flow_model(graph, [(0, 1)]), result)


def test_minimum_cost_flows_alone_and_as_one_commodity():
    for graph in random_graphs(20, largest=6, capacity=DECIMAL, weight=lambda r: r.randint(-2, 9)):
        result = farkas.min_cost_flow(graph, {0: 12.5, 1: -12.5})
        agree(farkas.min_cost_flow_model(graph, {0: 12.5, 1: -12.5}), result)
        agree(farkas.multicommodity_flow_model(graph, [(0, 1, 12.5)]), result)


def test_difference_constraints():
    for graph in random_graphs(20, largest=6, weight=lambda r: r.randint(-3, 9)):
        solvable = farkas.solve(farkas.difference_constraints_model(graph)).status == "optimal"
        assert solvable == (farkas.difference_constraints(graph).status == "feasible")


@pytest.mark.parametrize("weight", [None, "weight"])
def test_matchings_need_integers_only_where_there_is_an_odd_cycle(weight):
    for graph in random_graphs(15, nx.Graph, 8, weight=DECIMAL):
        graph.remove_edges_from(list(nx.selfloop_edges(graph)))
        model = farkas.matching_model(graph, weight=weight)
        assert model.program.integer.any() != nx.is_bipartite(graph)
        best = farkas.matching(graph, weight=weight).objective
        assert farkas.solve(model).objective == pytest.approx(float(best))


def test_a_side_constraint_can_be_added():
    model = farkas.shortest_path_model([("s", "a", 1), ("a", "t", 1), ("s", "t", 5)], "s", "t")
    model.add_constraint(model.variable("flow[s,a]") <= 0)
    assert farkas.solve(model).objective == 5


def test_commodities_share_capacity_and_may_split():
    ring = nx.cycle_graph(4)
    nx.set_edge_attributes(ring, 1, "capacity")
    result = farkas.multicommodity_flow(ring, [(0, 2, 1), (1, 3, 1)], exact=True)
    assert (abs(result.flows) == 0.5).all()
    assert farkas.check(result.model, result.certificate)
    too_much = farkas.multicommodity_flow(ring, [(0, 2, 1), (1, 3, 1.1)])
    assert (too_much.status, too_much.flows) == ("infeasible", None)
    assert farkas.check(too_much.model, too_much.certificate)
