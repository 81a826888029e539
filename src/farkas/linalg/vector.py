"""Sparse vectors, scattered for random access or packed for streaming."""

import numpy as np

from farkas.native.arrays import Floats, View, floats, ints

# Stands in for a sum that cancelled, so that its place is not listed a second time.
CANCELLED = 1e-100


class SparseVector:
    """`values` is zero outside the first `count` places of `index`, which are distinct.

    `density` is the running share of nonzeros in the solves that ended in this vector, and
    `halfway_density` that after their first triangle. They pick the algorithm for the next one, so
    keep one vector for each kind of solve.
    """

    def __init__(self, size: int) -> None:
        self.size = size
        self.count = 0
        self.index: View = ints(size + 1)
        self.values: View = floats(size + 1)
        self.density = self.halfway_density = 0.0

    def clear(self) -> None:
        if 4 * self.count > self.size:
            for i in range(self.size):
                self.values[i] = 0.0
        else:
            for k in range(self.count):
                self.values[self.index[k]] = 0.0
        self.count = 0

    def add(self, i: int, amount: float) -> None:
        old = self.values[i]
        self.index[self.count] = i
        self.count += old == 0.0
        total = old + amount
        self.values[i] = total if total != 0.0 else CANCELLED

    def copy_from(self, other: "SparseVector") -> None:
        self.clear()
        for k in range(other.count):
            i = other.index[k]
            self.index[k] = i
            self.values[i] = other.values[i]
        self.count = other.count

    def load(self, values: View) -> None:
        """Become a copy of a dense array."""
        count = 0
        for i in range(self.size):
            self.values[i] = values[i]
            self.index[count] = i
            count += values[i] != 0.0
        self.count = count

    def to_array(self) -> Floats:
        return np.array(self.values[: self.size])

    def squared_norm(self) -> float:
        total = 0.0
        for k in range(self.count):
            value = self.values[self.index[k]]
            total += value * value
        return total


class PackedVector:
    """Entry `index[k]` is `value[k]`, for k below `count`."""

    def __init__(self, capacity: int) -> None:
        self.count = 0
        self.index: View = np.empty(capacity + 1, np.int32)
        self.value: View = np.empty(capacity + 1)
