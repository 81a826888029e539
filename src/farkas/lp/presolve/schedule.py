"""The order in which the rules run.

Cheap rules look at one line, and run on every line that changes until none is left. The others
sweep the whole problem, in rounds, for as long as a round removes a fair share of it.
"""

import cython

from farkas.lp.presolve import sides
from farkas.lp.presolve.parallel import ParallelLines
from farkas.lp.presolve.propagation import Propagation
from farkas.lp.presolve.rules import (
    aggregation,
    dominated_column,
    dominated_row,
    doubleton_equation,
    dual_fixing,
    fixed_column,
    forcing_row,
    redundant_row,
    singleton_row,
    slack_column,
)
from farkas.lp.presolve.workspace import Workspace
from farkas.native import clib
from farkas.native.arrays import View, floats

WORK_PER_ENTRY = 200.0
"""Presolve stops, wherever it is, after visiting each entry and variable this often on average."""
WORTHWHILE_SHARE = 0.05
"""A sweep that removes this share of the rows or of the columns runs again in the next round."""
RETRY_SHARE = 0.2
"""Any other waits until the problem has shrunk by this much."""
FILL_LIMIT = 10
"""The entries that one aggregation may add. Those that add none go first."""
DOMINATED_COLUMNS, PARALLEL_ROWS, PARALLEL_COLUMNS, AGGREGATIONS, SWEEPS = range(5)


class Schedule:
    def __init__(self, w: Workspace) -> None:
        self.w = w
        self.parallel = ParallelLines(w)
        self.box = Propagation(w)
        self.work_limit = WORK_PER_ENTRY * (self.w.matrix.used + self.w.size)
        self.due: View = floats(SWEEPS, clib.INFINITY)
        self.next_sweep = 0

    def start(self) -> None:
        with cython.nogil:
            for v in range(self.w.size - 1, -1, -1):
                self.w.enqueue(v)
            self.settle()

    def advance(self) -> bool:
        """Run the next sweep that is due; False if none is."""
        with cython.nogil:
            ran = self.run_next()
        return ran

    def run_next(self) -> bool:
        before = self.size()
        for _ in range(SWEEPS):
            sweep = self.next_sweep
            self.next_sweep = (sweep + 1) % SWEEPS
            if 0.0 < before <= self.due[sweep] and self.has_work_left():
                self.sweep(sweep)
                self.settle()
                paid = self.size() < (1.0 - WORTHWHILE_SHARE) * before
                self.due[sweep] = self.size() * (1.0 if paid else 1.0 - RETRY_SHARE)
                return True
        return False

    def size(self) -> float:
        """Rows times columns, so that a share of either counts alike."""
        return 1.0 * self.w.live_rows * (self.w.live - self.w.live_rows)

    def sweep(self, sweep: int) -> None:
        if sweep == DOMINATED_COLUMNS:
            dominated_column.apply(self.w, self.box)
        elif sweep == PARALLEL_ROWS:
            self.parallel.apply(self.w.num_columns, self.w.size)
        elif sweep == PARALLEL_COLUMNS:
            self.parallel.apply(0, self.w.num_columns)
        else:
            dominated_row.apply(self.w, self.box)
            self.aggregate(0)
            self.aggregate(FILL_LIMIT)

    def aggregate(self, fill_limit: int) -> None:
        for column in range(self.w.num_columns):
            if self.w.removed[column] or not self.has_work_left():
                continue
            if self.w.matrix.length(column) == 1:
                slack_column.apply(self.w, column)
            elif self.w.changes[column] or self.box.looked_free(column):
                aggregation.apply(self.w, column, fill_limit)

    def settle(self) -> None:
        """Run the cheap rules; then again, with the long lines that have changed only slightly."""
        self.drain()
        for v in range(self.w.size):
            if self.w.changes[v]:
                self.w.enqueue(v)
        self.drain()

    def drain(self) -> None:
        while self.has_work_left():
            v = self.w.next_changed()
            if v == sides.NONE:
                return
            if v < self.w.num_columns:
                self.examine_column(v)
            else:
                self.examine_row(v)

    def examine_row(self, row: int) -> bool:
        length = self.w.matrix.length(row)
        if length == 1:
            return singleton_row.apply(self.w, row)
        return (
            redundant_row.apply(self.w, row)
            or forcing_row.apply(self.w, row)
            or (length == 2 and self.w.is_fixed(row) and doubleton_equation.apply(self.w, row))
        )

    def examine_column(self, column: int) -> bool:
        return (
            fixed_column.apply(self.w, column)
            or dual_fixing.apply(self.w, column)
            or (self.w.matrix.length(column) == 1 and slack_column.apply(self.w, column))
        )

    def has_work_left(self) -> bool:
        return self.w.matrix.work < self.work_limit
