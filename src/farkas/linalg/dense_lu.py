"""Gaussian elimination with partial pivoting, for the end of a kernel that has filled in.

Columns are taken shortest first. Each in turn has the earlier ones subtracted from it, four at a
time, and goes back to the kernel's sparse storage in the form that `markowitz` leaves.
"""

import cython
import numpy as np

from farkas.linalg import precision
from farkas.linalg.lines import Lines
from farkas.linalg.pivots import Pivots
from farkas.native.arrays import View, ints


class DenseLU:
    """Column c of `matrix` holds the multipliers of pivot c; its place r is row `row_at[r]`."""

    def __init__(self, largest_size: int) -> None:
        self.size = 0
        self.matrix: View = np.empty(1)
        self.row_at: View = ints(largest_size)
        self.place: View = ints(largest_size)
        self.slots: View = ints(largest_size)

    def eliminate(self, pivots: Pivots, columns: Lines, retired: View) -> float:
        """Finish the factorisation as far as there are pivots; returns the work."""
        self.prepare(pivots, columns, retired)
        rank = 0
        for s in range(self.size):
            slot = self.slots[s]
            base = rank * self.size
            for r in range(self.size):
                self.matrix[base + r] = 0.0
            for k in range(columns.start[slot] + retired[slot], columns.end[slot]):
                self.matrix[base + self.place[columns.index[k]]] = columns.value[k]
            self.reduce(base, rank)
            if not self.raise_largest(base, rank):
                continue
            pivots.take(self.row_at[rank], slot)
            columns.end[slot] = columns.start[slot] + retired[slot]
            self.store(base, columns, slot)
            inverse = 1.0 / self.matrix[base + rank]
            rank += 1
            for r in range(rank, self.size):
                self.matrix[base + r] *= inverse
        return (0.08 * self.size + 6.0) * self.size * self.size

    def prepare(self, pivots: Pivots, columns: Lines, retired: View) -> None:
        rows = count = 0
        for i in range(pivots.size):
            if pivots.row_position[i] < 0:
                self.row_at[rows] = i
                self.place[i] = rows
                rows += 1
            if pivots.slot_position[i] < 0:
                length = columns.end[i] - columns.start[i] - retired[i]
                k = count
                while k > 0:
                    other = self.slots[k - 1]
                    if columns.end[other] - columns.start[other] - retired[other] <= length:
                        break
                    self.slots[k] = other
                    k -= 1
                self.slots[k] = i
                count += 1
        self.size = count
        if self.size * self.size > self.matrix.shape[0]:
            with cython.gil:
                self.matrix = np.empty(2 * self.size * self.size)

    def reduce(self, base: int, rank: int) -> None:
        """Apply the first `rank` eliminations to the column at `base`."""
        size = self.size
        c = 0
        while c + 4 <= rank:
            a0, a1, a2, a3 = c * size, (c + 1) * size, (c + 2) * size, (c + 3) * size
            for k in range(c, c + 3):
                for r in range(k + 1, c + 4):
                    self.matrix[base + r] -= self.matrix[base + k] * self.matrix[k * size + r]
            x0, x1 = self.matrix[base + c], self.matrix[base + c + 1]
            x2, x3 = self.matrix[base + c + 2], self.matrix[base + c + 3]
            c += 4
            if abs(x0) + abs(x1) + abs(x2) + abs(x3) > 0.0:
                for r in range(c, size):
                    self.matrix[base + r] -= (
                        x0 * self.matrix[a0 + r] + x1 * self.matrix[a1 + r]
                    ) + (x2 * self.matrix[a2 + r] + x3 * self.matrix[a3 + r])
        for k in range(c, rank):
            x0 = self.matrix[base + k]
            for r in range(k + 1, size):
                self.matrix[base + r] -= x0 * self.matrix[k * size + r]

    def raise_largest(self, base: int, rank: int) -> bool:
        """Swap the column's largest open entry into place `rank`, if it can be a pivot."""
        best = rank
        largest = 0.0
        for r in range(rank, self.size):
            if abs(self.matrix[base + r]) > largest:
                best, largest = r, abs(self.matrix[base + r])
        if largest < precision.SMALLEST_PIVOT:
            return False
        for c in range(rank + 1):
            here, there = c * self.size + rank, c * self.size + best
            self.matrix[here], self.matrix[there] = self.matrix[there], self.matrix[here]
        self.row_at[rank], self.row_at[best] = self.row_at[best], self.row_at[rank]
        self.place[self.row_at[rank]] = rank
        self.place[self.row_at[best]] = best
        return True

    def store(self, base: int, columns: Lines, slot: int) -> None:
        columns.make_room(slot, self.size)
        end = columns.end[slot]
        for r in range(self.size):
            columns.index[end] = self.row_at[r]
            columns.value[end] = self.matrix[base + r]
            end += abs(self.matrix[base + r]) > precision.NEGLIGIBLE
        columns.end[slot] = end
