import pytest

from tests.support.cli import run
from tests.support.teaching import worked


@pytest.mark.parametrize(
    ("format", "start"),
    [
        ("text", "The model"),
        ("markdown", "###"),
        ("latex", r"\documentclass"),
        ("html", "<!DOCTYPE"),
    ],
)
def test_each_format_goes_to_standard_output(format, start):
    done = run("steps", worked("diet"), "--format", format, "--form", "revised")
    assert (done.code, done.err) == (0, "") and done.out.startswith(start)


def test_cycling_is_an_answer():
    done = run("steps", "-", "--format", "json", stdin=worked("cycling").read_bytes())
    assert (done.code, done.json["status"], len(done.json["steps"])) == (0, "cycling", 6)


@pytest.mark.parametrize("name", ["diet", "both_infeasible", "unbounded"])
def test_the_certificate_of_a_trace_is_accepted(name, tmp_path):
    proof = tmp_path / "proof.json"
    run("steps", worked(name), "--rule", "bland", "--phase1", "homotopy", "--certificate", proof)
    assert run("check", worked(name), proof).code == 0


@pytest.mark.parametrize("flag", ["--rule", "--phase1", "--form", "--format"])
def test_an_unknown_choice_is_bad_usage(flag):
    done = run("steps", worked("diet"), flag, "other")
    assert (done.code, done.out) == (2, "") and "must be one of" in done.err


def test_plot_writes_the_picture(tmp_path):
    assert run("plot", worked("auxiliary"), tmp_path / "a.svg", "--method", "ellipsoid").code == 0
    assert "</svg>" in (tmp_path / "a.svg").read_text("utf-8")
    assert run("plot", worked("duality"), tmp_path / "b.svg").code == 2
