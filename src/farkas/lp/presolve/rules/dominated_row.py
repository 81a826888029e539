"""A row that holds throughout a box which other rows imply is redundant."""

from farkas.lp.presolve import sides, tape
from farkas.lp.presolve.propagation import Propagation
from farkas.lp.presolve.rules import redundant_row
from farkas.lp.presolve.workspace import Workspace


def apply(w: Workspace, box: Propagation) -> None:
    if not box.bound_columns():
        return
    for row in range(w.num_columns, w.size):
        if (
            not w.is_fixed(row)
            and box.is_candidate(row)
            and redundant_row.never_binds(w, box.activity, row, sides.AT_LOWER)
            and redundant_row.never_binds(w, box.activity, row, sides.AT_UPPER)
        ):
            w.remove(tape.DOMINATED_ROW, row, sides.NONE)
