"""A copy of the columns of A, in blocks of equal length, for multiplying by a dense vector.

Most columns are short, and a loop over each in turn would spend its time on mispredicted exits.
Within a block every loop is equally long. The nonbasic columns of a block come first.
"""

import numpy as np

from farkas.linalg import precision
from farkas.linalg.vector import PackedVector, SparseVector
from farkas.native.arrays import Floats, Ints, View, floats


class ColumnBlocks:
    """Block b has the places from `first[b]`, nonbasic up to `split[b]`, and its entries from
    `offset[b]`. Column `column_at[p]` is at place p, and `place[j]` is the place of column j."""

    def __init__(self, start: Ints, index: Ints, value: Floats) -> None:
        lengths = np.diff(start)
        counts = np.bincount(lengths)
        sizes = counts.nonzero()[0]
        ends = counts[sizes].cumsum()
        padded = len(index) + 3 * len(counts)  # `multiply` reads up to three columns too far
        self.num_blocks = len(sizes)
        self.length: View = sizes.astype(np.int32)
        self.split: View = ends.astype(np.int32)
        self.first: View = (ends - counts[sizes]).astype(np.int32)
        self.offset: View = np.empty(len(sizes), np.int32)
        self.column_at: View = lengths.argsort(kind="stable").astype(np.int32)
        self.place: View = np.empty(len(lengths), np.int32)
        self.block_of: View = np.empty(len(lengths), np.int32)
        self.index: View = np.zeros(padded, np.int32)
        self.value: View = floats(padded)
        self.dots: View = np.empty(len(lengths) + 3)
        self.nonbasic_entries = 0
        self.fill(start, index, value)

    def fill(self, start: View, index: View, value: View) -> None:
        used = 0
        for block in range(self.num_blocks):
            self.offset[block] = used
            for p in range(self.first[block], self.split[block]):
                j = self.column_at[p]
                self.place[j], self.block_of[j] = p, block
                for k in range(start[j], start[j + 1]):
                    self.index[used], self.value[used] = index[k], value[k]
                    used += 1
        self.nonbasic_entries = used

    def mark_basic(self, j: int) -> None:
        block = self.block_of[j]
        self.split[block] -= 1
        self.swap(block, self.place[j], self.split[block])
        self.nonbasic_entries -= self.length[block]

    def mark_nonbasic(self, j: int) -> None:
        block = self.block_of[j]
        self.swap(block, self.place[j], self.split[block])
        self.split[block] += 1
        self.nonbasic_entries += self.length[block]

    def swap(self, block: int, p: int, q: int) -> None:
        self.column_at[p], self.column_at[q] = self.column_at[q], self.column_at[p]
        self.place[self.column_at[p]], self.place[self.column_at[q]] = p, q
        length = self.length[block]
        a = self.offset[block] + (p - self.first[block]) * length
        b = self.offset[block] + (q - self.first[block]) * length
        for k in range(length):
            self.index[a + k], self.index[b + k] = self.index[b + k], self.index[a + k]
            self.value[a + k], self.value[b + k] = self.value[b + k], self.value[a + k]

    def multiply(self, vector: SparseVector, product: PackedVector) -> None:
        """Set `product` to the nonzero inner products of the nonbasic columns with the vector."""
        count = 0
        for block in range(self.num_blocks):
            self.multiply_block(block, vector)
            for p in range(self.first[block], self.split[block]):
                product.index[count] = self.column_at[p]
                product.value[count] = self.dots[p]
                count += abs(self.dots[p]) > precision.NEGLIGIBLE
        product.count = count

    def multiply_block(self, block: int, vector: SparseVector) -> None:
        """Four columns at a time."""
        length, base = self.length[block], self.offset[block]
        for p in range(self.first[block], self.split[block], 4):
            a = b = c = d = 0.0
            for k in range(base, base + length):
                a += self.value[k] * vector.values[self.index[k]]
                b += self.value[k + length] * vector.values[self.index[k + length]]
                c += self.value[k + 2 * length] * vector.values[self.index[k + 2 * length]]
                d += self.value[k + 3 * length] * vector.values[self.index[k + 3 * length]]
            self.dots[p], self.dots[p + 1], self.dots[p + 2], self.dots[p + 3] = a, b, c, d
            base += 4 * length
