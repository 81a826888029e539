"""What the rest of the problem implies for one column. Everything is judged from the bounds as
they stand, never from other implications, so no two reductions can lean on each other."""

from farkas.lp.presolve import sides, tolerances
from farkas.lp.presolve.workspace import Workspace
from farkas.native import clib

SEVERAL = -2
LONG_ROW = 200
"""A longer row is measured when the queue reaches it, and not again for each of its columns."""


def only_lock(w: Workspace, column: int, side: int) -> int:
    """The entry of the one row that can stop a column from moving to a side; NONE; or SEVERAL."""
    found = sides.NONE
    rising = side == sides.AT_UPPER
    for k in range(w.matrix.start[column], w.matrix.end[column]):
        row = w.matrix.index[k]
        w.matrix.work += 1
        if clib.isfinite(w.upper[row] if (w.matrix.value[k] > 0.0) == rising else w.lower[row]):
            if found != sides.NONE:
                return SEVERAL
            found = k
    return found


def is_open(w: Workspace, column: int, side: int) -> bool:
    """Whether a column's bound is infinite, or implied by a row and the other columns' bounds."""
    bound = w.bound(column, side)
    if not clib.isfinite(bound):
        return True
    for k in range(w.matrix.start[column], w.matrix.end[column]):
        row, a = w.matrix.index[k], w.matrix.value[k]
        row_side = sides.times(side, a)
        limit = sides.pick(row_side, w.lower[row], w.upper[row])
        if not clib.isfinite(limit):
            continue
        if not w.measured[row]:
            if w.matrix.length(row) > LONG_ROW:
                continue
            w.measure(row)
        rest = w.activity.extreme_without(row, sides.opposite(row_side), column, a)
        spare = sides.sign(row_side) * (limit - rest - a * bound)
        if spare <= tolerances.CEILING and spare <= w.noise(row, row_side):
            return True
    return False


def is_free(w: Workspace, column: int) -> bool:
    return is_open(w, column, sides.AT_UPPER) and is_open(w, column, sides.AT_LOWER)


def can_define(w: Workspace, row: int, side: int, column: int, pivot: float) -> bool:
    """Whether solving a row at one side for a column yields an integer wherever it must."""
    if not w.integer[column]:
        return True
    for k in range(w.matrix.start[row], w.matrix.end[row]):
        if not (w.integer[w.matrix.index[k]] and tolerances.is_whole(w.matrix.value[k] / pivot)):
            return False
    return tolerances.is_whole(w.bound(row, side) / pivot)
