"""The pattern of the reduced matrix (see `reduced`), without its diagonal."""

import cython
import numpy as np

from farkas.lp.interior.rows import Rows
from farkas.lp.problem import Problem
from farkas.native.arrays import Ints, View, ints

NONE = -1


class GraphBuilder:
    """`seen_by[node]` is the last node that listed it as a neighbour."""

    def __init__(self, problem: Problem, apart: Ints, most_entries: int) -> None:
        self.size = problem.num_rows + len(apart)
        self.apart: View = apart
        self.column_start: View = problem.start
        self.row_of: View = problem.index
        self.rows = Rows(problem.num_rows, problem.start, problem.index, problem.value)
        node_of = ints(problem.num_columns, NONE)
        node_of[apart] = np.arange(problem.num_rows, self.size)
        self.node_of: View = node_of
        self.start: View = ints(self.size + 1)
        self.index: View = np.empty(most_entries + self.size + 1, np.int32)
        self.seen_by: View = ints(self.size, NONE)
        self.count, self.most_entries = 0, most_entries

    def build(self) -> tuple[Ints, Ints] | None:
        """The lists of neighbours, as (start, index), unless they have too many entries."""
        with cython.nogil:
            for node in range(self.size):
                self.add_node(node)
                if self.count > self.most_entries:
                    break
        if self.count > self.most_entries:
            return None
        return np.asarray(self.start), np.array(self.index[: self.count])

    def add_node(self, node: int) -> None:
        self.seen_by[node] = node
        if node >= self.rows.count:
            self.add_rows_of(self.apart[node - self.rows.count], node)
        else:
            for k in range(self.rows.start[node], self.rows.start[node + 1]):
                j = self.rows.index[k]
                if self.node_of[j] == NONE:
                    self.add_rows_of(j, node)
                else:
                    self.index[self.count] = self.node_of[j]
                    self.count += 1
        self.start[node + 1] = self.count

    def add_rows_of(self, j: int, node: int) -> None:
        count = self.count
        for k in range(self.column_start[j], self.column_start[j + 1]):
            row = self.row_of[k]
            self.index[count] = row
            count += self.seen_by[row] != node
            self.seen_by[row] = node
        self.count = count
