"""The checker survives any damage, and accepts none that changes what is proved."""

import json
from contextlib import suppress
from fractions import Fraction

import pytest

import farkas
from tests.contract.record import recorded_certificates
from tests.fuzz.mutations import mutated_bytes, mutated_data, rounds

QUESTION = [
    *["problem", "relaxed", "input", "weighted", "minimize", "maximize", "among", "strict"],
    *["source", "sink", "target", "capacity", "opening_cost"],
]
"""A certificate with other values here answers another question, perhaps rightly."""

each_case = pytest.mark.parametrize("case", recorded_certificates(), ids=lambda case: case["name"])


def source_of(given, folder):
    if isinstance(given, list):
        return given
    (folder / "input").write_bytes(given if isinstance(given, bytes) else given.encode())
    return folder / "input"


@each_case
def test_a_damaged_certificate_proves_nothing_false(case, tmp_path):
    source, sound = source_of(case["input"], tmp_path), case["certificate"]
    for random in rounds(40, case["name"]):
        damaged = mutated_data(sound, random)
        with suppress(farkas.FarkasError):
            verdict = farkas.check(source, damaged)
            assert str(verdict) and json.dumps(verdict.to_json(), allow_nan=False)
            if verdict and all(damaged.get(key) == sound.get(key) for key in QUESTION):
                assert damaged["claim"] == sound["claim"], damaged
                if sound["claim"] == "optimal" and "objective" in sound:
                    objective = Fraction(sound["objective"])
                    assert Fraction(damaged["objective"]) == pytest.approx(objective), damaged


@each_case
def test_damaged_files_get_a_verdict_or_an_error(case, tmp_path):
    given, path = case["input"], tmp_path / "proof"
    for random in rounds(20, case["name"]):
        text, damaged = json.dumps(case["certificate"]).encode(), given
        if random.random() < 0.5:
            text = mutated_bytes(text, random)
        elif isinstance(given, list):
            damaged = mutated_data(given, random)
        else:
            damaged = mutated_bytes(given.encode(), random)
        path.write_bytes(text)
        with suppress(farkas.FarkasError):
            verdict = farkas.check(source_of(damaged, tmp_path), path)
            assert verdict or verdict.reason
