"""A model that misses by rounding says so, and the tolerance that it suggests works."""

import re

import pytest

import farkas
from tests.support.data import OWN
from tests.support.programs import INF, dense_program

THIRD = 0.333333


def model(cost, A, row_lower, row_upper, lower, upper, maximize=False):
    program = dense_program(cost, A, row_lower, row_upper, lower, upper, maximize=maximize)
    return farkas.Model.from_program(program)


def shares(*totals):
    """For each total, a variable that must equal it and a variable that must equal three."""
    A = [[j == i // 2 for j in range(len(totals))] for i in range(2 * len(totals))]
    sides = [side for total in totals for side in (total, 1)]
    return model([1] * len(totals), A, sides, sides, [-INF] * len(totals), [INF] * len(totals))


ROUNDED = {
    "sides": farkas.read(OWN / "reported" / "redundant_equalities_totals_differ.lp"),
    "bounds": model([1, 2, 3], [[1, 1, 1]], [1], [INF], [0] * 3, [THIRD] * 3),
    "entries": model([1, 0], [[THIRD, -1], [1, -3]], [0, 0], [0, 0], [1, 0], [9, INF], True),
    "unbounded": model([0, -1], [[3, 0]], [1], [1], [0, 0], [THIRD, INF]),
    "two conflicts": shares(0.99999999, 0.99999),
}


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("name", ROUNDED)
def test_the_suggested_tolerance_gives_an_answer_that_checks(name, exact):
    strict = farkas.solve(ROUNDED[name], exact=exact)
    assert strict.status == "infeasible"
    tolerance = float(re.search(r"--tolerance (\S+)", strict.notes[0])[1])
    lenient = farkas.solve(ROUNDED[name], tolerance=tolerance)
    assert lenient.status == ("unbounded" if name == "unbounded" else "optimal")
    assert tolerance <= 1e-4
    assert farkas.check(ROUNDED[name], lenient.certificate, tolerance)
    assert not farkas.check(ROUNDED[name], lenient.certificate)


def test_the_note_gives_the_size_of_the_miss():
    assert "by only 1e-08" in farkas.solve(ROUNDED["sides"]).notes[0]


def test_rounded_entries_leave_the_whole_intended_line_open():
    assert farkas.solve(ROUNDED["entries"], tolerance=1e-5).objective == 9


@pytest.mark.parametrize("totals", [(0.9,), (0.99999999, 0.9), (0.9, 0.99999999)])
def test_a_real_conflict_gets_no_such_advice(totals):
    for tolerance in (1e-9, 1e-5):
        solution = farkas.solve(shares(*totals), tolerance=tolerance)
        assert (solution.status, solution.notes) == ("infeasible", ())
