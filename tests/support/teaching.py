"""Small models for the tests of traces and pictures."""

from dataclasses import replace

import farkas
from tests.support.data import OWN
from tests.support.programs import INF, dense_program

AWKWARD = ["<script>alert(1)</script>", r"\input{x}_$&%#^~$", "a|b*`c`[d](e)\x1b[2J é α 中"]  # noqa: RUF001


def worked(name):
    return OWN / "worked" / f"{name}.lp"


def model(cost, A, row_lower, row_upper, lower=None, upper=None, **options):
    n = len(cost)
    limits = lower or [0] * n, upper or [INF] * n
    return farkas.Model.from_program(
        dense_program(cost, A, row_lower, row_upper, *limits, **options)
    )


def renamed(model, **names):
    return farkas.Model.from_program(replace(model.program, **names))


def awkward_model(n=3):
    """Names that mean something in HTML, LaTeX, Markdown or a terminal, in every role."""
    rows = [row[:n] for row in ([1, 1, 1], [2, 1, 3], [1, -1, 2])]
    plain = model([1, 2, 3][:n], rows, [1, -INF, -4], [INF, 9, 5], maximize=True)
    return renamed(plain, column_names=AWKWARD[:n], row_names=AWKWARD, name=AWKWARD[0])
