import pytest

from tests.support.cli import run
from tests.support.data import OWN

WORKED = OWN / "worked"


def test_an_optimum_has_rows_columns_and_uniqueness():
    data = run("explain", WORKED / "diet.lp", "--json").json
    assert data["rows"]["protein"]["dual"] == pytest.approx(5 / 23)
    assert data["rows"]["protein"]["range"] == pytest.approx([50 / 3, 400])
    assert data["rows"]["fat"]["range"][0] is None
    assert data["columns"]["yogurt"]["reduced_cost"] == pytest.approx(49 / 23)
    assert data["unique"] is True


def test_exact_figures_come_as_fractions():
    data = run("explain", WORKED / "diet.lp", "--json", "--exact").json
    assert data["exact"]["rows"]["protein"]["range"] == ["50/3", "400"]
    text = run("explain", WORKED / "diet.lp", "--exact").out
    assert "protein >= 180: each unit more raises the objective by 5/23" in text


def test_a_conflict_and_a_ray_are_answers():
    infeasible = run("explain", WORKED / "both_infeasible.lp", "--json")
    assert (infeasible.code, infeasible.json["conflict"]["rows"]) == (0, ["r1", "r2"])
    assert "add up to 0 >= 1" in run("explain", WORKED / "both_infeasible.lp").out
    assert set(run("explain", WORKED / "unbounded.lp", "--json").json["ray"]) == {"x1", "x2"}
    assert "has no upper bound" in run("explain", WORKED / "unbounded.lp").out


def test_a_one_sided_price_is_flagged():
    model = b"max\n x\nst\n a: x <= 1\n b: x <= 1\nend\n"
    assert run("explain", "-", stdin=model).out.count("Degenerate") == 2


def test_long_lists_are_cut_unless_all_is_asked_for():
    model = f"min\n {' + '.join(f'x{j}' for j in range(30))}\nst\nend\n".encode()
    assert "... and 10 more" in run("explain", "-", stdin=model).out
    assert "x29 = 0" in run("explain", "-", "--all", stdin=model).out


def test_a_time_limit_with_nothing_to_show_exits_with_3():
    assert run("explain", WORKED / "diet.lp", "--time-limit", 0).code == 3
