import json
from fractions import Fraction

import pytest

import farkas
from farkas.proof.certificate import number
from farkas.proof.verdict import Rejection
from tests.proof.test_lp import OPTIMAL, PLAN


@pytest.mark.parametrize("text", ["98/23", "-4.25", "+3", "1e-07", "2.E+3", ".5", "-010", "-0/07"])
def test_numbers_read_as_written(text):
    assert number(text, "x") == Fraction(text)


def test_huge_fractions_are_read():
    assert number("1" + "0" * 50_000 + "/2" + "0" * 50_000, "x") == Fraction(1, 2)


@pytest.mark.parametrize(
    "text",
    ["", ".", "1/0", "1/-2", "nan", "inf", "0x10", "1_0", " 1", "1\n", "1e99999999", "٣", 1, None],
)
def test_anything_else_is_no_number(text):
    with pytest.raises(Rejection):
        number(text, "x")


@pytest.mark.parametrize("key", OPTIMAL)
@pytest.mark.parametrize("junk", [None, True, 2, 1.0, "other", [], {"x1": []}])
def test_every_key_is_needed_and_typed(key, junk):
    assert not farkas.check(PLAN, OPTIMAL | {key: junk})
    assert not farkas.check(PLAN, {k: v for k, v in OPTIMAL.items() if k != key})


@pytest.mark.parametrize(
    ("extra", "fault"),
    [
        ('"objective": "1"', "twice"),
        ('"a": NaN', "NaN"),
        ('"a": ' + "9" * 5000, "huge"),
    ],
    ids=["repeated key", "nan", "bare integer"],
)
def test_ambiguous_json_is_rejected(tmp_path, extra, fault):
    path = tmp_path / "proof.json"
    path.write_text(json.dumps(OPTIMAL))
    assert farkas.check(PLAN, path)
    path.write_text("{" + extra + ", " + json.dumps(OPTIMAL)[1:])
    assert fault in farkas.check(PLAN, path).reason


def test_text_that_is_no_json_is_bad_input(tmp_path):
    path = tmp_path / "proof.json"
    path.write_text('{\n"format": ')
    with pytest.raises(farkas.InputError, match=r"proof\.json:2"):
        farkas.check(PLAN, path)


def test_no_certificate_and_the_wrong_kind_of_input_are_rejected():
    assert not farkas.check(PLAN, None)
    assert not farkas.check([1, 2], OPTIMAL)
