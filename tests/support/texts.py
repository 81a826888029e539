"""Models from text, with the warnings that reading them gave."""

import re
import warnings

import pytest

from farkas import Model
from farkas.formats.programs import parse_program
from farkas.formats.text import decode


def parse(text):
    """(program, warnings) from a str or the bytes of a file."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        program = parse_program(decode(text.encode() if isinstance(text, str) else text, "f"))
    return program, [str(warning.message) for warning in caught]


def assert_reads(text, meaning, warning=None):
    """`meaning` has lines of the listing, split by "; ". The only warning starts with `warning`."""
    program, caught = parse(text)
    lines = [line.strip() for line in str(Model.from_program(program)).splitlines()]
    assert [line for line in meaning.split("; ") if line not in lines] == [], lines
    assert [message[: len(warning or "")] for message in caught] == ([warning] if warning else [])


def assert_refused(text, kind, message):
    with pytest.raises(kind, match=f"^{re.escape(message)}"):
        parse(text)
