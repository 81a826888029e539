"""Settles the scales that a balanced matrix leaves open, so that sides and costs are near 1 too.

Within a block, scaling all rows up and all columns down changes no entry but moves every side and
bound. Each block takes the shift that centres its sides or, lacking those, its bounds. Then one
factor centres the costs, and a block with neither sides nor bounds centres its own costs.
"""

import numpy as np

from farkas.lp.problem import Problem
from farkas.native import clib
from farkas.native.arrays import Floats, Ints, View, floats

# Samples further than this many bits from the centre pull no harder, so a big M has little say.
REACH = 4.0


class Units:
    """An empty column j is a block of its own, numbered `num_rows + j`."""

    def __init__(self, problem: Problem, row: Floats, column: Floats, block: Ints) -> None:
        """The arrays are those of a `Balance`, and are not changed."""
        self.num_rows, self.num_columns = problem.num_rows, problem.num_columns
        self.row: View = row.copy()
        self.column: View = column.copy()
        self.row_block: View = block
        self.start: View = problem.start
        self.index: View = problem.index
        self.cost: View = problem.cost
        self.lower: View = problem.lower
        self.upper: View = problem.upper
        self.row_lower: View = problem.row_lower
        self.row_upper: View = problem.row_upper
        size = self.num_rows + self.num_columns
        self.sample: View = np.empty(2 * size)
        self.sample_block: View = np.empty(2 * size, np.int32)
        self.num_samples = 0
        self.centre: View = floats(size + 1)
        self.count: View = floats(size + 1)
        self.pull: View = floats(size + 1)
        self.everything = size

    def settle(self) -> float:
        """Shift the scales; returns the logarithm of the factor for the costs."""
        for i in range(self.num_rows):
            self.note_limits(self.row_block[i], self.row_lower[i], self.row_upper[i], self.row[i])
        self.find_centres()
        for j in range(self.num_columns):
            self.note_limits(self.block(j), self.lower[j], self.upper[j], -self.column[j])
        self.find_centres()
        for j in range(self.num_columns):
            if self.count[self.block(j)] > 0.0:
                shift = self.column[j] + self.centre[self.block(j)]
                self.note(self.everything, self.cost[j], shift)
        self.find_centres()
        cost_scale: float = -self.centre[self.everything]
        for j in range(self.num_columns):
            if self.cost[j] != 0.0:
                self.note(self.block(j), 1.0 / self.cost[j], -self.column[j] - cost_scale)
        self.find_centres()
        for i in range(self.num_rows):
            self.row[i] -= self.centre[self.row_block[i]]
        for j in range(self.num_columns):
            self.column[j] += self.centre[self.block(j)]
        return cost_scale

    def block(self, j: int) -> int:
        first = self.start[j]
        if first == self.start[j + 1]:
            return self.num_rows + j
        block: int = self.row_block[self.index[first]]
        return block

    def note_limits(self, block: int, lower: float, upper: float, shift: float) -> None:
        self.note(block, lower, shift)
        if upper != lower:
            self.note(block, upper, shift)

    def note(self, block: int, value: float, shift: float) -> None:
        """Take a sample for a block that has no centre yet."""
        if self.count[block] == 0.0 and value != 0.0 and clib.isfinite(value):
            self.sample[self.num_samples] = clib.log2(abs(value)) + shift
            self.sample_block[self.num_samples] = block
            self.num_samples += 1

    def find_centres(self) -> None:
        """Start from each block's mean, and move toward its bulk; end on whole bits."""
        for k in range(self.num_samples):
            self.count[self.sample_block[k]] += 1.0
        for attempt in range(5):
            reach = REACH if attempt else clib.INFINITY
            for k in range(self.num_samples):
                block = self.sample_block[k]
                self.pull[block] += min(max(self.sample[k] - self.centre[block], -reach), reach)
            for k in range(self.num_samples):
                block = self.sample_block[k]
                if self.pull[block] != 0.0:
                    self.centre[block] += clib.floor(self.pull[block] / self.count[block] + 0.5)
                    self.pull[block] = 0.0
        self.num_samples = 0
