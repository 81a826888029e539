"""The constraint matrix [A I], by columns, and A again by rows.

Within each row the entries of nonbasic columns come first, up to `row_split`, so that a pivot row
costs nothing for basic columns. `row_place` and `column_place` link the two copies of an entry.
"""

import numpy as np

from farkas.linalg.vector import SparseVector
from farkas.lp.problem import Problem
from farkas.lp.simplex.column_blocks import ColumnBlocks
from farkas.native.arrays import View, ints


class Matrix:
    def __init__(self, problem: Problem) -> None:
        m, entries = problem.num_rows, len(problem.index)
        self.num_rows = m
        self.num_columns = problem.num_columns
        rows = np.arange(m, dtype=np.int32)
        self.start: View = np.concatenate((problem.start, rows + (entries + 1)))
        self.index: View = np.concatenate((problem.index, rows))
        self.value: View = np.concatenate((problem.value, np.ones(m)))
        self.row_start: View = ints(m + 1)
        self.row_split: View = ints(m)
        self.row_index: View = np.empty(entries, np.int32)
        self.row_value: View = np.empty(entries)
        self.row_place: View = np.empty(entries, np.int32)
        self.column_place: View = np.empty(entries, np.int32)
        self.transpose()
        self.blocks = ColumnBlocks(problem.start, problem.index, problem.value)

    def transpose(self) -> None:
        """Build the rows, with every column of A nonbasic."""
        for k in range(self.start[self.num_columns]):
            self.row_start[self.index[k] + 1] += 1
        for i in range(self.num_rows):
            self.row_start[i + 1] += self.row_start[i]
            self.row_split[i] = self.row_start[i]
        for j in range(self.num_columns):
            for k in range(self.start[j], self.start[j + 1]):
                place = self.row_split[self.index[k]]
                self.row_split[self.index[k]] = place + 1
                self.row_index[place] = j
                self.row_value[place] = self.value[k]
                self.row_place[k] = place
                self.column_place[place] = k

    def mark_basic(self, j: int) -> None:
        if j < self.num_columns:
            self.blocks.mark_basic(j)
            for k in range(self.start[j], self.start[j + 1]):
                self.row_split[self.index[k]] -= 1
                self.swap(self.row_place[k], self.row_split[self.index[k]])

    def mark_nonbasic(self, j: int) -> None:
        if j < self.num_columns:
            self.blocks.mark_nonbasic(j)
            for k in range(self.start[j], self.start[j + 1]):
                self.swap(self.row_place[k], self.row_split[self.index[k]])
                self.row_split[self.index[k]] += 1

    def swap(self, a: int, b: int) -> None:
        self.row_index[a], self.row_index[b] = self.row_index[b], self.row_index[a]
        self.row_value[a], self.row_value[b] = self.row_value[b], self.row_value[a]
        self.column_place[a], self.column_place[b] = self.column_place[b], self.column_place[a]
        self.row_place[self.column_place[a]] = a
        self.row_place[self.column_place[b]] = b

    def add_column(self, j: int, factor: float, vector: SparseVector) -> None:
        for k in range(self.start[j], self.start[j + 1]):
            vector.add(self.index[k], factor * self.value[k])

    def dot_column(self, j: int, vector: SparseVector) -> float:
        total = 0.0
        for k in range(self.start[j], self.start[j + 1]):
            total += self.value[k] * vector.values[self.index[k]]
        return total
