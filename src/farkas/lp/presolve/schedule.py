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

WORK_PER_ENTRY = 200.0
"""Presolve stops, wherever it is, after visiting each entry and variable this often on average."""
WORTHWHILE_SHARE = 0.01
FILL_LIMIT = 10


class Schedule:
    def __init__(self, w: Workspace) -> None:
        self.w = w
        self.parallel = ParallelLines(w)
        self.box = Propagation(w)
        self.work_limit = WORK_PER_ENTRY * (self.w.matrix.used + self.w.size)

    def run(self) -> None:
        with cython.nogil:
            for v in range(self.w.size - 1, -1, -1):
                self.w.enqueue(v)
            self.settle()
            while self.has_work_left() and self.sweep():
                pass

    def sweep(self) -> bool:
        """One round. Returns whether another looks worth its time."""
        before = self.w.live
        dominated_column.apply(self.w, self.box)
        dominated_row.apply(self.w, self.box)
        self.settle()
        self.parallel.apply(self.w.num_columns, self.w.size)
        self.parallel.apply(0, self.w.num_columns)
        self.settle()
        self.aggregate(0)
        self.aggregate(FILL_LIMIT)
        return before - self.w.live > WORTHWHILE_SHARE * before

    def aggregate(self, fill_limit: int) -> None:
        for column in range(self.w.num_columns):
            if self.w.removed[column] or not self.has_work_left():
                continue
            if self.w.matrix.length(column) == 1:
                slack_column.apply(self.w, column)
            else:
                aggregation.apply(self.w, column, fill_limit)
        self.settle()

    def settle(self) -> None:
        """Run the cheap rules until no changed line is left, however slight its change."""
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
