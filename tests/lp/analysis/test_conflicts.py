"""A conflict is infeasible, and feasible without any one member; a repair mends the model."""

from dataclasses import replace
from fractions import Fraction

import pytest

import farkas
from farkas.model.numbers import Numbers
from tests.support.conflicts import assert_irreducible
from tests.support.data import cases
from tests.support.oracle import highs_verdict
from tests.support.programs import INF, dense_program, random_program

INFEASIBLE = [p for p in map(random_program, range(250)) if highs_verdict(p)[0] == "infeasible"]


def explain(program, exact=False):
    return farkas.explain(farkas.Model.from_program(program), exact=exact)


def repaired(program, repair, share=1):
    sides = {"lower": program.row_lower.rationals(), "upper": program.row_upper.rationals()}
    for shift in repair:
        sides[shift.side][program.row_names.index(shift.row)] += share * shift.change
    return replace(
        program, row_lower=Numbers.of(sides["lower"]), row_upper=Numbers.of(sides["upper"])
    )


def test_conflicts_are_irreducible():
    for program in INFEASIBLE:
        assert_irreducible(program, explain(program).conflict)


@pytest.mark.parametrize("case", cases("infeasible", lambda row: row["path"].stat().st_size < 4000))
def test_conflicts_of_real_models_are_irreducible(case):
    model = farkas.read(case["path"])
    assert_irreducible(model.program, farkas.explain(model).conflict)


def test_the_combination_adds_up_to_zero_at_least_one():
    for program in INFEASIBLE:
        combination = explain(program, exact=True).conflict.combination
        y = {term.name: str(term.multiplier) for term in combination if term.kind == "row"}
        envelope = farkas.solve(farkas.Model.from_program(program), exact=True).certificate
        assert farkas.check(program, envelope | {"y": y})
        assert sum(term.multiplier * term.limit for term in combination) == 1


def test_the_repair_mends_the_model_and_none_of_it_is_spare():
    for program in INFEASIBLE:
        repair = explain(program, exact=True).repair
        assert highs_verdict(repaired(program, repair))[0] != "infeasible"
        assert highs_verdict(repaired(program, repair, Fraction(99, 100)))[0] == "infeasible"


def test_crossed_limits_are_a_conflict_that_no_shift_of_sides_is_offered_for():
    column = explain(dense_program([1], [[1]], [0], [5], [3], [2]))
    assert column.conflict.bounds == (("x1", "lower"), ("x1", "upper"))
    row = explain(dense_program([1], [[1]], [5], [0], [0], [INF]))
    assert (row.conflict.rows, row.conflict.bounds) == (("r1",), ())
    assert column.repair is row.repair is None
