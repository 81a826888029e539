import pytest

import farkas
from tests.support.programs import INF
from tests.support.teaching import model, worked


def test_a_student_reaches_the_optimum_by_another_way():
    start = farkas.steps(worked("three_rows"), rule=None)
    assert start.status == "running" and "Your move" in str(start)
    end = start.pivot("x3", "x6").pivot("x1")
    assert (end.status, end.objective) == ("optimal", 13)
    assert farkas.check(worked("three_rows"), end.certificate)
    assert start.steps == () and "you chose it" in " ".join(str(end).split())


def test_phase_one_can_be_done_by_hand():
    trace = farkas.steps(worked("auxiliary"), rule=None, phase1="auxiliary").pivot("x2", "x0")
    assert [step.phase for step in trace.finish().steps] == [1, 1, 2]


def test_a_variable_of_the_model_stands_for_its_name():
    source = farkas.read(worked("pizzeria"))
    assert farkas.steps(source, rule=None).pivot(source.variables[2]).objective == 10000


def test_any_tied_row_may_leave():
    assert farkas.steps(worked("cycling"), rule=None).pivot("x1", "x6").steps[0].degenerate


@pytest.mark.parametrize(
    ("entering", "leaving", "why"),
    [
        ("x9", None, "no such variable; choose from x3"),
        ("x1", None, "already basic"),
        ("x2", "x1", "reduced cost is -7/2, so it would lower z"),
        ("x3", "x2", r"not in the basis \(x1, x5, x6\)"),
        ("x3", "x5", "does not change as x3 grows"),
        ("x3", "x1", "reaches 0 at x3 = 5, but x6 does so at 1 and would fall to -2"),
    ],
)
def test_an_illegal_pivot_is_explained(entering, leaving, why):
    trace = farkas.steps(worked("three_rows"), rule=None).pivot("x1")
    with pytest.raises(farkas.IllegalPivot, match=why):
        trace.pivot(entering, leaving)


def test_a_ray_has_no_leaving_variable_and_ends_the_trace():
    trace = farkas.steps(model([1], [[-1]], [-INF], [1], maximize=True), rule=None)
    with pytest.raises(farkas.IllegalPivot, match="let x1 enter alone"):
        trace.pivot("x1", "x2")
    with pytest.raises(farkas.IllegalPivot, match="the result is 'unbounded'"):
        trace.pivot("x1").pivot("x1")
