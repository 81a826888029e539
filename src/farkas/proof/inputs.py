"""The readers of the checker table: from a path or a user's object to an instance."""

import os

import farkas
from farkas.model.errors import InputError
from farkas.model.model import Model
from farkas.model.program import Program


def program(source: object) -> Program:
    if isinstance(source, str | os.PathLike):
        source = getattr(farkas, "read")(source)  # noqa: B009
    if isinstance(source, Model):
        return source.program
    if isinstance(source, Program):
        return source
    raise InputError(f"expected a Model or the path of one, not a {type(source).__name__}")
