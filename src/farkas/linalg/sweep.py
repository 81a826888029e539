"""The vector that is being solved for, numbered by pivot position.

When `dense`, a solve visits every position. Otherwise it starts from the positions marked in a
bitmap, clears the marks, and lists the nonzeros of its result in `found`. Between solves `values`
is all zero. The loops here avoid branches, whose outcomes would be random.
"""

import numpy as np

from farkas.linalg import precision
from farkas.linalg.vector import PackedVector, SparseVector
from farkas.native import bits
from farkas.native.arrays import View, floats, ints


class Sweep:
    def __init__(self, largest_size: int) -> None:
        self.values: View = floats(largest_size)
        self.marks: View = np.zeros(largest_size // 64 + 9, np.uint64)
        self.found: View = ints(largest_size + 1)
        self.size = self.count = 0
        self.dense = False
        self.work = 0.0

    def load(self, vector: SparseVector, position: View, size: int, dense: bool) -> None:
        """Take over the vector's nonzeros, leaving zeros."""
        self.size, self.dense = size, dense
        for k in range(vector.count):
            i = vector.index[k]
            p = position[i]
            self.values[p] = vector.values[i]
            vector.values[i] = 0.0
            if not dense:
                self.marks[p >> 6] |= bits.bit(p)
        self.work += 30 + vector.count

    def scale(self, factor: View) -> None:
        """Multiply a result by a diagonal matrix, and list its nonzeros."""
        if self.dense:
            negligible = precision.NEGLIGIBLE
            count = 0
            for p in range(self.size):
                self.found[count] = p
                count += abs(self.values[p]) > negligible
            self.count = count
            for p in range(self.size):
                value = self.values[p]
                self.values[p] = factor[p] * (value if abs(value) > negligible else 0.0)
            self.work += 0.7 * self.size
        else:
            for k in range(self.count):
                self.values[self.found[k]] *= factor[self.found[k]]

    def pack(self, packed: PackedVector) -> None:
        count = 0
        for k in range(self.count):
            p = self.found[k]
            packed.index[count] = p
            packed.value[count] = self.values[p]
            count += self.values[p] != 0.0
        packed.count = count

    def resume(self, dense: bool) -> None:
        """Make the listed result the right side of another solve."""
        self.dense = dense
        if not dense:
            for k in range(self.count):
                self.marks[self.found[k] >> 6] |= bits.bit(self.found[k])
        self.work += self.count

    def unload_sparse(self, vector: SparseVector, target: View) -> None:
        """Position p goes to `target[p]`, or nowhere if that is negative."""
        count, spare = 0, vector.size
        for k in range(self.count):
            p = self.found[k]
            i = target[p] if target[p] >= 0 else spare
            vector.values[i] = self.values[p]
            self.values[p] = 0.0
            vector.index[count] = i
            count += i < spare
        vector.count = count
        self.work += 2.0 * self.count

    def unload_dense(self, vector: SparseVector, position: View) -> None:
        negligible = precision.NEGLIGIBLE
        count = 0
        for i in range(vector.size):
            vector.index[count] = i
            count += abs(self.values[position[i]]) > negligible
        vector.count = count
        for k in range(count):
            vector.values[vector.index[k]] = self.values[position[vector.index[k]]]
        for p in range(self.size):
            self.values[p] = 0.0
        self.work += 0.7 * self.size
