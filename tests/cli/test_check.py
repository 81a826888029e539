import json

import pytest

import farkas
from tests.support.cli import run
from tests.support.data import OWN

DIET = OWN / "worked" / "diet.lp"


@pytest.fixture
def certificate():
    return run("solve", DIET, "--exact", "--certificate", "-").json


def check(certificate, *flags):
    return run("check", DIET, "-", *flags, stdin=json.dumps(certificate).encode())


def test_a_true_certificate_exits_with_0(certificate):
    assert check(certificate).code == 0
    assert check(certificate).out.startswith("accepted: optimal, checked exactly")
    assert check(certificate, "--json").json["accepted"] is True


def test_a_forgery_exits_with_1_and_says_why(certificate):
    forged = certificate | {"x": {"\x1b[2J": "1"}}
    assert check(forged).code == 1
    assert "'\\x1b[2J'" in check(forged).out
    assert check(forged, "--json").json["accepted"] is False


def test_bad_input_exits_with_2(certificate, tmp_path):
    assert run("check", DIET, tmp_path / "absent.json").code == 2
    assert "must be JSON" in run("check", DIET, DIET).err
    assert run("check", "-", "-").code == 2
    assert check(certificate, "--tolerance", "-1").code == 2


def test_a_certificate_for_another_kind_of_problem_is_rejected(tmp_path):
    matching = farkas.matching([(1, 2)])
    assert "kind 'matching'" in farkas.check("examples/diet.lp", matching).reason
    graph = tmp_path / "graph.col"
    graph.write_text("p edge 2 1\ne 1 2\n")
    assert "kind 'lp'" in farkas.check(graph, farkas.solve("examples/diet.lp")).reason
