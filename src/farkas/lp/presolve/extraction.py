"""The live part of a workspace, as a problem of its own."""

import cython
import numpy as np

from farkas.lp.presolve.workspace import Workspace
from farkas.lp.problem import Problem
from farkas.native.arrays import Ints, View, ints


def extract(w: Workspace) -> tuple[Problem, Ints]:
    """The reduced problem, and the original number of each of its variables.

    Afterwards the workspace serves only postsolve.
    """
    survivors, renumbered = ints(w.live), ints(w.size)
    n, entries = number(w, survivors, renumbered)
    start, index, value = ints(n + 1), np.empty(entries, np.int32), np.empty(entries)
    copy_columns(w, renumbered, start, index, value)
    w.matrix.archive(w.removed)
    cost = np.asarray(w.cost).take(survivors[:n])
    lower, upper = np.asarray(w.lower).take(survivors), np.asarray(w.upper).take(survivors)
    limits = lower[:n], upper[:n], lower[n:], upper[n:]
    return Problem(cost, *limits, start, index, value, w.offset), survivors


def number(w: Workspace, survivors: View, renumbered: View) -> tuple[int, int]:
    """List the live variables and number the live rows. Returns how many columns and entries."""
    columns = rows = entries = 0
    for v in range(w.size):
        if w.removed[v]:
            continue
        survivors[columns + rows] = v
        if v < w.num_columns:
            columns += 1
            entries += w.matrix.length(v)
        else:
            renumbered[v] = rows
            rows += 1
    return columns, entries


def copy_columns(w: Workspace, renumbered: View, start: View, index: View, value: View) -> None:
    columns = entries = 0
    with cython.nogil:
        for j in range(w.num_columns):
            if not w.removed[j]:
                for k in range(w.matrix.start[j], w.matrix.end[j]):
                    index[entries] = renumbered[w.matrix.index[k]]
                    value[entries] = w.matrix.value[k]
                    entries += 1
                columns += 1
                start[columns] = entries
