"""The checker of integer programs, on certificates written out in full."""

from dataclasses import replace

import numpy as np
import pytest

import farkas
from tests.support.programs import INF, dense_program

# max 5 x1 + 4 x2 with 6 x1 + 4 x2 <= 24 and x1 + 2 x2 <= 6: the relaxation has 21 at (3, 3/2).
PROGRAM = dense_program(
    [5, 4], [[6, 4], [1, 2]], [-INF] * 2, [24, 6], [0, 0], [INF] * 2, [1, 1], True
)
TREE = [{"branch": "x2", "at": "1"}, {"y": {"r1": "5/6"}}, {"y": {"r2": "5"}}]
ENVELOPE = {"format": "farkas-certificate", "version": 1, "problem": "mip", "proof": "exact"}
OPTIMAL = ENVELOPE | {"claim": "optimal", "objective": "20", "x": {"x1": "4"}, "tree": TREE}


def test_a_complete_tree_proves_the_optimum():
    verdict = farkas.check(PROGRAM, OPTIMAL)
    assert verdict and not verdict.unverified
    assert "2 leaves" in str(verdict)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"tree": TREE[:2]}, "do not cover"),
        ({"tree": [TREE[0], TREE[2]]}, "entry 1"),
        ({"tree": []}, "do not cover"),
        ({"tree": TREE[1:]}, "entry 0"),
        ({"tree": [*TREE, TREE[2]]}, "complete before"),
        ({"tree": [TREE[0], TREE[2], TREE[1]]}, "proves only"),
        ({"tree": [{"branch": "x2", "at": "3/2"}, *TREE[1:]]}, "no integer"),
        ({"tree": [{"branch": "x2", "at": "2"}, *TREE[1:]]}, "proves only"),
        ({"tree": [{"branch": "x2"}, *TREE[1:]]}, "not a number"),
        ({"tree": [{"branch": ["x2"], "at": "1"}, *TREE[1:]]}, "no integer column"),
        ({"tree": [*TREE[:2], {"farkas": {"r2": "-1"}}]}, "no contradiction"),
        ({"tree": [*TREE[:2], {"y": {"r2": "-5"}}]}, "wrong sign"),
        ({"tree": [*TREE[:2], None]}, "expected an object"),
        ({"tree": {}}, "must be a list"),
        ({"x": {"x1": "3", "x2": "1"}, "objective": "19"}, "proves only"),
        ({"x": {"x1": "3", "x2": "3/2"}, "objective": "21"}, "from an integer"),
        ({"objective": "21"}, "x gives 20"),
        ({"bound": "19"}, "bound"),
        ({"proof": "tolerance"}, "expected exact"),
    ],
)
def test_a_flawed_certificate_is_rejected(change, reason):
    verdict = farkas.check(PROGRAM, OPTIMAL | change)
    assert not verdict
    assert reason in verdict.reason


def test_bounds_round_and_trees_branch_only_where_columns_are_integer():
    for integer, reason in (([False, True], "proves only"), ([True, False], "no integer column")):
        assert reason in farkas.check(replace(PROGRAM, integer=np.array(integer)), OPTIMAL).reason


def test_a_point_alone_is_accepted_as_no_more_than_feasible_and_must_be_exactly_integral():
    certificate = OPTIMAL | {"proof": "feasibility", "tree": None}
    assert "that x is optimal" in farkas.check(PROGRAM, certificate).unverified[0]
    assert not farkas.check(PROGRAM, certificate | {"x": {"x1": "4", "x2": "1e-15"}})


def test_infeasibility_needs_farkas_vectors():
    claim = ENVELOPE | {"claim": "infeasible"}
    assert "Farkas vector at every leaf" in farkas.check(PROGRAM, claim | {"tree": TREE}).reason
    assert "no record" in farkas.check(PROGRAM, claim | {"proof": "feasibility"}).reason
    for side, accepted in ((1, True), (2, False)):
        parity = dense_program([0, 0], [[2, -2]], [side], [side], [0, 0], [INF] * 2, [1, 1])
        assert bool(farkas.check(parity, claim | {"tree": [{"farkas": {}}]})) == accepted
