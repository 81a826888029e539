"""A sparse matrix stored by rows, and its products with dense vectors."""

import cython
import numpy as np

from farkas.native.arrays import Floats, Ints, View, floats, ints


class Rows:
    """The transposed storage of a matrix that is given by columns. Columns ascend in a row."""

    def __init__(self, count: int, start: Ints, index: Ints, value: Floats) -> None:
        self.count = count
        self.num_columns = len(start) - 1
        self.start: View = ints(count + 1)
        self.index: View = ints(len(index))
        self.value: View = floats(len(index))
        self.fill(start, index, value)

    def fill(self, start: View, index: View, value: View) -> None:
        with cython.nogil:
            for k in range(index.shape[0]):
                self.start[index[k]] += 1
            for i in range(self.count):
                self.start[i + 1] += self.start[i]
            for j in range(self.num_columns - 1, -1, -1):
                for k in range(start[j], start[j + 1]):
                    place = self.start[index[k]] - 1
                    self.start[index[k]] = place
                    self.index[place] = j
                    self.value[place] = value[k]

    def transposed(self) -> "Rows":
        return Rows(self.num_columns, self.start, self.index, self.value)

    def shrink(self) -> None:
        """Free the memory past the last row."""
        self.index = np.array(self.index[: self.start[self.count]])
        self.value = np.array(self.value[: self.start[self.count]])

    def dot(self, i: int, x: View) -> float:
        """Row i times x, in two sums that the processor can overlap."""
        even = odd = 0.0
        k, end = self.start[i], self.start[i + 1]
        while k + 1 < end:
            even += self.value[k] * x[self.index[k]]
            odd += self.value[k + 1] * x[self.index[k + 1]]
            k += 2
        if k < end:
            even += self.value[k] * x[self.index[k]]
        return even + odd

    def add_combination(self, y: View, sign: float, x: View) -> None:
        """x += sign A'y."""
        for i in range(self.count):
            factor = sign * y[i]
            for k in range(self.start[i], self.start[i + 1]):
                x[self.index[k]] += factor * self.value[k]
