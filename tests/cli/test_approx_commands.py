import json
from fractions import Fraction

import pytest

import farkas
from tests.support.cli import run
from tests.support.data import ROOT, cases

FILES = {
    "vertex-cover": (b"p td 4 4\n1 2\n2 3\n3 4\n2 4\n", [2, 3], 2),
    "set-cover": (b"3 3\n2 1 5\n2 1 3\n2 1 3\n2 2 3\n", [1, 2], 3),
    "facility-location": (
        b"2 3\n0 4\n0 3\n1 1 6\n1 2 5\n1 7 1\n",
        {"open": [1, 2], "assign": [1, 1, 2]},
        11,
    ),
    "knapsack": ((ROOT / "examples" / "items.csv").read_bytes(), [1, 3], 220),
}
QUICK_FILES = ("david", "frb30-15-2", "gen200", "scp41.", "scp55", "cap71", "capc", "Kcapmo1")


@pytest.mark.parametrize("command", FILES)
def test_a_command_answers_proves_and_writes_its_model(command, tmp_path):
    text, solution, objective = FILES[command]
    proof, model = tmp_path / "proof.json", tmp_path / "model.lp"
    flags = ["--json", "--exact", "--integrality-gap", "--certificate", proof, "--model", model]
    answer = run(command, "-", *flags, stdin=text).json
    assert answer["status"] == "optimal" and answer["proof"] == "exact" and answer["ratio"] == 1
    assert answer["objective"] == answer["bound"] == objective
    assert answer["solution"] in (solution, [2, 4])
    assert run("check", "-", proof, stdin=text).code == 0
    assert farkas.solve(farkas.read(model)).objective == objective
    relaxed = farkas.solve(farkas.read(model), relax=True).objective
    assert answer["relaxation"] == pytest.approx(relaxed) and answer["integrality_gap"] >= 1


def test_a_report_names_the_items_and_the_guarantee():
    report = run("knapsack", ROOT / "examples" / "items.csv", "--method", "greedy").out
    lines = {" ".join(line.split()) for line in report.splitlines()}
    assert {"value 185", "guarantee 0.5", "weight 36 of 50", "items 3: stove, rope, lamp"} <= lines
    assert "Ashby" in run("facility-location", ROOT / "examples" / "towns.csv").out


def test_no_solution_is_an_answer():
    outcome = run("set-cover", "-", stdin=b"2 1\n4\n1 1\n0\n")
    assert outcome.code == 0 and "element 2 is in no set" in outcome.out


@pytest.mark.parametrize(
    ("command", "key", "text", "own"),
    [
        ("knapsack", "capacity", b"value,weight\n3,2\n4,3\n", b"capacity,9\n3,2\n4,3\n"),
        ("facility-location", "opening_cost", b"x,y\n0,0\n3,4\n", b"x,y,cost\n0,0,9\n3,4,9\n"),
    ],
)
def test_a_number_from_the_command_line_is_stated_and_may_not_contradict(
    command, key, text, own, tmp_path
):
    flag, proof = "--" + key.replace("_", "-"), tmp_path / "proof.json"
    assert run(command, "-", stdin=text).code == 2
    assert run(command, "-", flag, "4.5", "--certificate", proof, stdin=text).code == 0
    assert f"not verified: that {key} = 9/2" in run("check", "-", proof, stdin=text).out
    assert run(command, "-", flag, "4.5", stdin=own).code == 2
    assert run("check", "-", proof, stdin=own).code == 1


@pytest.mark.parametrize(
    ("command", "row"),
    [
        pytest.param(command, *case.values, id=case.id, marks=case.marks)
        for command, folder in (
            ("vertex-cover", "vertexcover"),
            ("set-cover", "setcover"),
            ("facility-location", "facility"),
        )
        for case in cases(folder, lambda row: row["file"].startswith(QUICK_FILES))
    ],
)
def test_public_instances_reach_their_listed_values(command, row):
    certificate = json.loads(run(command, row["path"], "--certificate", "-").out)
    answer = farkas.check(row["path"], certificate)
    value = float(Fraction(certificate["objective"]))
    assert answer and value == pytest.approx(float(row["value"]))
