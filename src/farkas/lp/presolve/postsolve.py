"""Take a point of the reduced problem back to the original, by undoing the tape from its end."""

import cython
import numpy as np

from farkas.lp.presolve import sides, tape
from farkas.lp.presolve.point import Point
from farkas.lp.presolve.rules import (
    aggregation,
    doubleton_equation,
    fixed_column,
    forcing_row,
    loose_column,
    parallel_columns,
    redundant_row,
    singleton_row,
    slack_column,
    tight_row,
)
from farkas.lp.presolve.workspace import Workspace
from farkas.native import clib
from farkas.native.arrays import Codes, Floats, Ints, View

BASIC_DUAL = 1e-9
"""The dual of a basic column is noise up to this share of its terms."""


def restore(
    w: Workspace,
    survivors: Ints,
    x: Floats | None,
    y: Floats | None,
    basis: Codes | None,
    with_bounds: bool,
    with_costs: bool,
) -> tuple[Floats, Floats, Codes]:
    """x, y and the basis in the original. Absent vectors are zero, and absent statuses basic."""
    p = Point(w, with_bounds, with_costs, y is not None or basis is not None)
    value, dual, status = np.asarray(p.value), np.asarray(p.dual), np.asarray(p.status)
    if x is not None:
        value[survivors[: len(x)]] = x
    if y is not None:
        dual[survivors[len(survivors) - len(y) :]] = y
    if basis is not None:
        status[survivors] = basis
    rewind(p, survivors, with_costs and basis is not None)
    return value[: w.num_columns], dual[w.num_columns :], status


def rewind(p: Point, survivors: View, has_optimal_basis: bool) -> None:
    with cython.nogil:
        for i in range(p.w.live):
            complete(p, survivors[i], has_optimal_basis)
        for step in range(p.tape.steps - 1, -1, -1):
            undo(p, step)


def complete(p: Point, v: int, has_optimal_basis: bool) -> None:
    """Establish the invariants of `Point` for a variable of the reduced problem.

    Without an optimal basis, the signs of the duals say which bounds they use.
    """
    is_basic = p.status[v] == sides.BASIC
    if v >= p.w.num_columns:
        p.value[v] = p.activity(v)
    elif not (is_basic and has_optimal_basis):
        p.dual[v] = p.reduced_cost(v)
        if is_basic and is_noise(p, v):
            p.dual[v] = 0.0
    if p.dual[v] != 0.0 and (not has_optimal_basis or (p.w.is_fixed(v) and not is_basic)):
        side = sides.favoured(p.dual[v])
        if clib.isfinite(p.w.bound(v, side)):
            p.status[v] = side


def is_noise(p: Point, column: int) -> bool:
    magnitude = 0.0
    for k in range(p.matrix.start[column], p.matrix.end[column]):
        magnitude += clib.fabs(p.matrix.value[k] * p.dual[p.matrix.index[k]])
    return clib.fabs(p.dual[column]) <= BASIC_DUAL * magnitude


def undo(p: Point, step: int) -> None:
    rule = p.tape.rule[step]
    if rule <= tape.DOMINATED_PARALLEL_COLUMN:
        fixed_column.undo(p, step)
    elif rule in (tape.REDUNDANT_ROW, tape.DOMINATED_ROW):
        redundant_row.undo(p, step)
    elif rule == tape.FORCING_ROW:
        forcing_row.undo(p, step)
    elif rule == tape.LOOSE_COLUMN:
        loose_column.undo(p, step)
    elif rule in (tape.SINGLETON_ROW, tape.PARALLEL_ROWS):
        singleton_row.undo(p, step)
    elif rule == tape.PARALLEL_COLUMNS:
        parallel_columns.undo(p, step)
    elif rule == tape.SLACK_COLUMN:
        slack_column.undo(p, step)
    elif rule == tape.TIGHT_ROW:
        tight_row.undo(p, step)
    elif rule == tape.DOUBLETON_EQUATION:
        doubleton_equation.undo(p, step)
    else:
        aggregation.undo(p, step)
