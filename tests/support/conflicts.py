"""What it means for a conflict to be irreducible, by an independent solver."""

from dataclasses import replace

import numpy as np

from farkas.lp.derived import masked
from farkas.model.numbers import Numbers
from tests.support.oracle import highs_verdict


def only(program, rows, bounds):
    """The program with just these rows and bounds, and no costs."""
    has_row = np.isin(program.row_names, list(rows))
    has_lower, has_upper = (
        np.isin(program.column_names, [name for name, its in bounds if its == side])
        for side in ("lower", "upper")
    )
    return replace(
        program,
        cost=Numbers(np.zeros(program.num_columns)),
        lower=masked(program.lower, has_lower, -np.inf),
        upper=masked(program.upper, has_upper, np.inf),
        row_lower=masked(program.row_lower, has_row, -np.inf),
        row_upper=masked(program.row_upper, has_row, np.inf),
    )


def assert_irreducible(program, conflict, status=lambda program: highs_verdict(program)[0]):
    rows, bounds = set(conflict.rows), set(conflict.bounds)
    assert status(only(program, rows, bounds)) == "infeasible"
    for member in rows | bounds:
        assert status(only(program, rows - {member}, bounds - {member})) == "optimal", member
