import runpy

import networkx as nx

from tests.support.data import ROOT


def test_minimum_cuts_lead_to_the_cheapest_arborescence():
    example = runpy.run_path(str(ROOT / "examples" / "cut_oracle.py"))
    graph = nx.DiGraph((u, v, {"weight": cost}) for (u, v), cost in example["COSTS"].items())
    best = nx.minimum_spanning_arborescence(graph)
    result = example["cheapest_network"]()
    assert result.bound <= best.size("weight") <= result.objective < result.bound + 0.04
    chosen = {link for link, x in zip(example["LINKS"], result.x, strict=True) if x > 0.5}
    assert chosen == set(best.edges)
    depot, towns = example["DEPOT"], example["TOWNS"]
    assert min(nx.edge_connectivity(graph, depot, town) for town in towns) >= 2  # As r assumes.
