"""The layout of a factor: runs of columns that are stored together as dense panels.

A supernode is a run of columns, each the parent of the one before, that are given the same rows.
It may hold some explicit zeros, since a wide dense block is faster than several narrow ones.
Supernodes are cut into panels of at most MAX_WIDTH columns, which share one list of rows.

Panel p has the columns `first[p]` to `first[p + 1] - 1` and the ascending rows
`rows[row_start[p]:row_end[p]]`, which begin with its own columns. Its entries are stored row by
row from `offset[p]`.
"""

import cython
import numpy as np

from farkas.linalg.cholesky.tree import EliminationTree
from farkas.native.arrays import View, ints, longs

MAX_WIDTH = 64
"""A square tile of this size is near BLAS's peak speed, and three of them fit in a fast cache."""
ZERO_SHARE = 0.05
"""Any supernode may have this share of explicit zeros."""
NARROW, NARROW_ZERO_SHARE = 16, 0.3
"""Narrow ones may have more, since their cost is in scattering updates and not in arithmetic."""


class Panels:
    def __init__(self, tree: EliminationTree) -> None:
        self.tree = tree
        self.count = 0
        self.first: View = ints(tree.size + 1)
        self.row_start: View = ints(tree.size)
        self.row_end: View = ints(tree.size)
        self.offset: View = longs(tree.size + 1)
        self.panel_of: View = ints(tree.size)
        self.last_panel: View = ints(tree.size)
        self.updates = 0.0
        with cython.nogil:
            self.find_supernodes()
        self.rows: View = ints(self.row_end[self.count - 1] if self.count else 0)
        self.filled: View = np.array(self.row_start[: self.count])
        with cython.nogil:
            self.list_rows()

    @property
    def entries(self) -> int:
        count: int = self.offset[self.count]
        return count

    def width(self, panel: int) -> int:
        width: int = self.first[panel + 1] - self.first[panel]
        return width

    def find_supernodes(self) -> None:
        begin, nonzeros = 0, 0.0
        for j in range(self.tree.size):
            nonzeros += self.tree.counts[j]
            if self.tree.parent[j] != j + 1 or not self.may_extend(begin, j + 1, nonzeros):
                self.add_supernode(begin, j + 1)
                begin, nonzeros = j + 1, 0.0

    def may_extend(self, begin: int, column: int, nonzeros: float) -> bool:
        """Whether the columns from `begin`, which have so many nonzeros, should take one more."""
        count = self.tree.counts[column]
        if count == self.tree.counts[column - 1] - 1:
            return True
        width = column + 1.0 - begin
        stored = width * (count + (width - 1) / 2)
        share = NARROW_ZERO_SHARE if width <= NARROW else ZERO_SHARE
        return not stored - nonzeros - count > share * stored

    def add_supernode(self, begin: int, end: int) -> None:
        """Cut the columns into panels."""
        row_start = self.row_end[self.count - 1] if self.count else 0
        row_end = row_start + end - begin + self.tree.counts[end - 1] - 1
        last_panel = self.count + (end - begin - 1) // MAX_WIDTH
        column = begin
        while column < end:
            panel, width = self.count, min(MAX_WIDTH, end - column)
            self.first[panel + 1] = column + width
            self.row_start[panel] = row_start + column - begin
            self.row_end[panel] = row_end
            height = row_end - self.row_start[panel]
            self.offset[panel + 1] = self.offset[panel] + height * width
            self.last_panel[panel] = last_panel
            self.updates += 0.5 * (height - width) * (height - width)
            for j in range(column, column + width):
                self.panel_of[j] = panel
            column += width
            self.count += 1

    def list_rows(self) -> None:
        """Row i belongs to the supernodes on the paths from its neighbours up to column i."""
        for i in range(self.tree.size):
            panel = self.panel_of[i]
            self.rows[self.row_start[panel] + i - self.first[panel]] = i
            self.filled[panel] += 1
            node = self.tree.order[i]
            for k in range(self.tree.start[node], self.tree.start[node + 1]):
                j = self.tree.position[self.tree.index[k]]
                if j < i:
                    self.add_row(i, self.last_panel[self.panel_of[j]])

    def add_row(self, i: int, panel: int) -> None:
        """Walk up the supernodes, each known by its last panel, until one has the row."""
        while self.first[panel + 1] <= i and self.rows[self.filled[panel] - 1] != i:
            self.rows[self.filled[panel]] = i
            self.filled[panel] += 1
            panel = self.last_panel[self.panel_of[self.tree.parent[self.first[panel + 1] - 1]]]
