"""Forged certificates are rejected, and no malformed one crashes the checker."""

import copy
import random

import pytest

import farkas
from tests.support.graphs import saved

KITE = [("a", "b", 4), ("b", "c", 4), ("a", "c", 4), ("c", "d", 1)]
STAR = [("hub", "x"), ("hub", "y"), ("hub", "z")]
ROADS = [("s", "a", 1), ("a", "t", 2), ("s", "t", 4), ("t", "u", 0), ("u", "t", 0), ("v", "s", 1)]
LOOPED = [("s", "a", 1), ("a", "b", -2), ("b", "a", 1), ("c", "c", -1)]
ARCS = [("s", "t", 3, 1), ("s", "t", 9, 2)]
ENDLESS = [("s", "t", float("inf"), -1), ("t", "s", float("inf"), 0), ("t", "u", 1, -1)]
PIPES = [("s", "t", float("inf")), ("t", "u", 1)]
VALUES, SHAPES = [3, 1, 2, 2], [2, 6, 10, 6]
PROBLEMS = {
    "size": (KITE, farkas.matching),
    "konig": (STAR, farkas.matching),
    "hall": (STAR, lambda g: farkas.matching(g, perfect=True)),
    "weight": (KITE, lambda g: farkas.matching(g, weight=True)),
    "triangle": (KITE[:3], lambda g: farkas.matching(g, weight=True)),
    "lightest": (KITE, lambda g: farkas.matching(g, minimize=True)),
    "greedy": (KITE[1:] + KITE[:1], lambda g: farkas.matching(g, method="greedy")),
    "tree": (KITE, farkas.spanning_tree),
    "path": (ROADS, lambda g: farkas.shortest_path(g, "s", "t")),
    "cycle": (LOOPED, farkas.shortest_path),
    "values": (ROADS, farkas.difference_constraints),
    "conflict": (LOOPED, farkas.difference_constraints),
    "flow": (ROADS, lambda g: farkas.max_flow(g, "s", "t")),
    "flood": (PIPES, lambda g: farkas.max_flow(g, "s", "t")),
    "cost": (ARCS, lambda g: farkas.min_cost_flow(g, {"s": 5, "t": -5})),
    "stuck": (ARCS, lambda g: farkas.min_cost_flow(g, {"s": 13, "t": -13})),
    "endless": (ENDLESS, farkas.min_cost_flow),
    "rising": (VALUES, farkas.longest_increasing_subsequence),
    "chain": (SHAPES, farkas.matrix_chain),
}
PATHS = {
    "distance": {"s": "0", "a": "1", "t": "3", "u": "3"},
    "parent": {"a": "s", "t": "a", "u": "t"},
}


def tree(distance=(), parent=(), without=None):
    parts = {
        "distance": PATHS["distance"] | dict(distance),
        "parent": PATHS["parent"] | dict(parent),
    }
    return {key: {v: x for v, x in part.items() if v != without} for key, part in parts.items()}


FORGERIES = [
    ("size", {"objective": "3"}, "objective is given as 3"),
    ("size", {"solution": [["a", "b"]], "objective": "1"}, "proves only 2"),
    ("size", {"solution": [["a", "b"], ["b", "c"]]}, "matched twice"),
    ("size", {"solution": [["a", "d"], ["b", "c"]]}, "no edge"),
    ("size", {"claim": "infeasible", "among": "perfect"}, "does not rule out"),
    ("size", {"proof": "tolerance"}, "expected exact"),
    ("konig", {"solution": [], "objective": "0", "cover": []}, "cover misses"),
    ("konig", {"among": "perfect"}, "not perfect"),
    ("hall", {"hall": ["x"], "cover": ["x", "y", "z"]}, "does not rule out"),
    ("hall", {"among": "all"}, "only a perfect"),
    ("weight", {"y": {}, "blossoms": []}, "do not cover"),
    ("weight", {"y": {"a": "9", "b": "9", "c": "9", "d": "-1"}}, "negative"),
    ("weight", {"solution": [], "objective": "0", "y": {}, "blossoms": [], "shift": "-9"}, "shift"),
    ("triangle", {"blossoms": [{"z": "4", "vertices": ["a", "b"]}]}, "do not cover"),
    ("triangle", {"blossoms": [{"z": "4", "vertices": list("abc"), "parent": 0}]}, "earlier"),
    ("triangle", {"blossoms": [{"z": "-4", "vertices": list("abc")}]}, "negative"),
    ("lightest", {"solution": [["c", "d"]], "objective": "1"}, "may be possible"),
    ("greedy", {"claim": "optimal"}, "proves only"),
    ("greedy", {"bound": "1"}, "bound is given as 1"),
    ("tree", {"solution": [["a", "b"], ["c", "d"]], "objective": "5"}, "does not connect"),
    ("tree", {"solution": [list(edge[:2]) for edge in KITE], "objective": "13"}, "cycle"),
    ("path", {"solution": tree({"t": "4", "u": "4"}, {"t": "s"}), "objective": "4"}, "better path"),
    ("path", {"solution": tree({"t": "2", "u": "2"}), "objective": "2"}, "not the length"),
    ("path", {"solution": tree({"t": "2", "u": "2"}, {"t": "u"}), "objective": "2"}, "lead to the"),
    ("path", {"solution": tree(without="u")}, "better path"),
    ("path", {"solution": tree({"v": "0"})}, "both a distance and a parent"),
    ("path", {"claim": "infeasible"}, "can be reached"),
    ("path", {"claim": "unbounded", "path": ["s", "t"], "cycle": ["t", "u"]}, "not negative"),
    ("cycle", {"cycle": ["c"], "path": ["s", "c"]}, "no edge"),
    ("cycle", {"cycle": ["c"], "path": ["c"]}, "from the source"),
    ("values", {"solution": {"s": "2"}}, "broken"),
    ("conflict", {"cycle": []}, "not negative"),
    ("flow", {"solution": ["2", "2", "4", "0", "0", "0"], "objective": "6"}, "exceeds"),
    ("flow", {"solution": ["1", "2", "4", "0", "0", "0"]}, "differs from the flow out"),
    ("flow", {"solution": ["0", "0", "4", "0", "0", "0"], "objective": "4"}, "but the cut's"),
    ("flow", {"solution": ["0"] * 6, "objective": "0", "cut": []}, "must hold the source"),
    ("flow", {"solution": ["1", "1", "4", "-1", "-1", "0"]}, "below its lower"),
    ("flow", {"solution": ["1"]}, "a flow for each"),
    ("flood", {"sink": "u", "path": ["s", "t", "u"]}, "no edge of unlimited"),
    ("cost", {"solution": ["2", "3"], "objective": "8"}, "call for more"),
    ("cost", {"solution": ["2", "3"], "objective": "8", "potential": {"t": "1"}}, "call for less"),
    ("cost", {"solution": ["3", "1"], "objective": "5"}, "misses the supply"),
    ("cost", {"claim": "infeasible", "cut": ["s"]}, "can send all"),
    ("cost", {"claim": "infeasible", "cut": ["s", "t"]}, "in balance"),
    ("stuck", {"objective": "0"}, "has no objective"),
    ("endless", {"cycle": ["t", "u"]}, "no edge of unlimited"),
    ("rising", {"solution": [1, 2, 3], "objective": "3"}, "not increasing"),
    ("rising", {"solution": [0], "cover": [[0, 1, 2, 3]], "objective": "1"}, "rises"),
    ("rising", {"solution": [0], "cover": [[0, 1]], "objective": "1"}, "incomplete"),
    ("chain", {"solution": [[1, 1, 2], [0, 0, 2]], "objective": "432"}, "does not prove"),
    (
        "chain",
        {"solution": [[1, 1, 2], [0, 0, 2]], "costs": [["120", "360"], ["432"]]},
        "overstates",
    ),
    ("chain", {"solution": [[0, 1, 2]]}, "lacks its factors"),
]


def honest(name):
    data, solve = PROBLEMS[name]
    certificate = saved(solve(data))
    assert farkas.check(data, certificate)
    return data, certificate


@pytest.mark.parametrize(("name", "changes", "reason"), FORGERIES)
def test_a_forgery_is_rejected_for_its_fault(name, changes, reason):
    data, certificate = honest(name)
    verdict = farkas.check(data, certificate | changes)
    assert not verdict
    assert reason in verdict.reason


def test_a_forest_that_an_exchange_improves_is_rejected():
    certificate = saved(farkas.spanning_tree(ROADS, maximize=True)) | {"maximize": False}
    assert "would be better" in farkas.check(ROADS, certificate).reason


def test_a_certificate_cannot_change_the_problem_of_a_file(tmp_path):
    (path := tmp_path / "f").write_text("p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 1\n")
    other = saved(farkas.max_flow([(1, 2, 5), (2, 3, 1)], 1, 2))
    assert "not those that the input names" in farkas.check(path, other).reason
    path.write_text("p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 5 1\n")
    other = saved(farkas.min_cost_flow([(1, 2, 5, 1)], {}))
    assert "may not replace" in farkas.check(path, other).reason


JUNK = [
    None,
    True,
    -1,
    7,
    1.5,
    10**30,
    "",
    "a",
    "-1",
    "1/3",
    "1e999",
    [],
    {},
    [[]],
    ["a"],
    {"a": 1},
]


def places(value):
    if isinstance(value, dict | list):
        for key in list(value) if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])


@pytest.mark.parametrize("name", PROBLEMS)
def test_junk_anywhere_gives_a_verdict_and_never_a_new_objective(name):
    data, certificate = honest(name)
    r = random.Random(0)
    for _ in range(120):
        mutant = copy.deepcopy(certificate)
        holder, key = r.choice(list(places(mutant)))
        if r.random() < 0.2:
            del holder[key]
        else:
            holder[key] = r.choice(JUNK)
        if farkas.check(data, mutant):
            assert mutant.get("objective") == certificate.get("objective")
