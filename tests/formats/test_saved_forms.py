"""Every reader gives the same answer however its file was saved."""

import gzip
import re

import pytest

from tests.support.cli import run
from tests.support.samples import SAMPLES


def typeset(text):
    signs = {" ": "\u00a0", "<=": "\u2264", ">=": "\u2265", "-": "\u2212"}
    return re.sub("|".join(signs), lambda sign: signs[sign[0]], text)


FORMS = {
    "Notepad": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "PowerShell, in capitals": lambda text: text.upper().encode("utf-16"),
    "an old Mac, in small letters": lambda text: text.lower().replace("\n", "\r").encode(),
    "Windows-1252, spaced out": lambda text: ("\n" + text.replace("\n", " \n\n")).encode("cp1252"),
    "a word processor": lambda text: gzip.compress(typeset(text).rstrip().encode()),
}
ONE_FOR_EACH_TEXT = {text: name for name, (_, text) in reversed(SAMPLES.items())}


@pytest.mark.parametrize("name", ONE_FOR_EACH_TEXT.values())
def test_the_way_that_a_file_was_saved_changes_nothing(name, tmp_path):
    command, text = SAMPLES[name]

    def answer(data):
        (tmp_path / "input.doc").write_bytes(data)
        result = run(*command.split(" --target")[0].split(), tmp_path / "input.doc", "--json")
        assert result.code == 0, result.err
        return result.json["status"], result.json["objective"]

    expected = answer(text.encode())
    assert {form: answer(save(text)) for form, save in FORMS.items()} == dict.fromkeys(
        FORMS, expected
    )
