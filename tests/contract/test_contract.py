"""Whatever was released keeps working. docs/reference.md says how to extend the record."""

import ast
import inspect
import re

import pytest

import farkas
from farkas.proof.checking import CHECKERS
from tests.contract.record import recorded_certificates, recorded_lines
from tests.contract.surface import call_lines, surface
from tests.support.data import ROOT

CASES = recorded_certificates()


def test_no_public_name_signature_flag_or_key_has_changed(tmp_path):
    assert sorted(recorded_lines() - surface(tmp_path)) == []


@pytest.mark.parametrize(
    ("later", "compatible"),
    [
        (lambda a, b=1, c=2, *, d=3: None, True),
        (lambda a=0, b=1: None, True),
        (lambda a, b=2: None, False),
        (lambda a, c=2, b=1: None, False),
        (lambda a, *, b=1: None, False),
        (lambda a, b=1, *, c: None, False),
        (lambda x, b=1: None, False),
    ],
)
def test_only_a_compatible_signature_keeps_its_lines(later, compatible):
    assert (set(call_lines("f", lambda a, b=1: None)) <= set(call_lines("f", later))) == compatible


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_a_version_1_certificate_is_still_accepted(case, tmp_path):
    source = case["input"]
    if isinstance(source, str):
        source = tmp_path / "input"
        source.write_text(case["input"], "utf-8")
    verdict = farkas.check(source, case["certificate"])
    assert verdict, verdict.reason


def test_every_problem_has_a_recorded_certificate():
    assert {case["certificate"]["problem"] for case in CASES} == set(CHECKERS)


def test_the_reference_lists_exactly_the_public_names():
    page = (ROOT / "docs" / "reference.md").read_text("utf-8")
    assert sorted(re.findall(r"^\| `(\w+)[(`]", page, re.MULTILINE)) == farkas.__all__


def test_the_reference_shows_true_signatures():
    page = (ROOT / "docs" / "reference.md").read_text("utf-8")
    for name, shown in re.findall(r"^\| `(\w+)\((.+?)\)` \|", page, re.MULTILINE):
        signature = inspect.signature(getattr(farkas, name))
        bare = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
        real = str(inspect.Signature(bare))[1:-1].replace("'", '"').split(", ")
        assert set(shown.split(", ")) <= {*real, "..."}, name


def test_type_checkers_see_every_public_name():
    stub = ast.parse((ROOT / "src" / "farkas" / "__init__.pyi").read_text("utf-8"))
    imports = [node for node in stub.body if isinstance(node, ast.ImportFrom)]
    assert sorted(alias.asname for node in imports for alias in node.names) == farkas.__all__
