"""The order of pivots in an LU factorisation, beginning with those that need no arithmetic.

The basis is a list of variables, one in each slot. Variable j is column j of a matrix whose last
columns, one for each row, are the identity: these are the logicals. Logicals, column singletons
and row singletons are peeled off in that order. What they leave is the kernel.
"""

import numpy as np

from farkas.linalg import precision
from farkas.native.arrays import Floats, Ints, View, ints


class Pivots:
    """Pivot p is in row `row_at[p]` and slot `slot_at[p]`; an open row or slot has position -1."""

    def __init__(self, size: int, start: Ints, index: Ints, value: Floats, basic: Ints) -> None:
        self.size = size
        self.first_logical = len(start) - 1 - size
        self.start: View = start
        self.index: View = index
        self.value: View = value
        self.basic: View = basic
        self.count = 0
        self.row_at: View = ints(size)
        self.slot_at: View = ints(size)
        self.row_position: View = ints(size)
        self.slot_position: View = ints(size)
        self.row_count: View = ints(size)
        self.slot_count: View = ints(size)
        self.row_start: View = ints(size + 1)
        self.row_slots: View = np.empty(len(index) + 1, np.int32)
        self.structurals: View = ints(size + 1)
        self.num_structurals = 0
        self.queue: View = ints(size + 1)

    def take(self, row: int, slot: int) -> None:
        p = self.count
        self.row_at[p] = row
        self.slot_at[p] = slot
        self.row_position[row] = self.slot_position[slot] = p
        self.count = p + 1

    def peel(self) -> None:
        """Start afresh. Afterwards the counts of open rows and slots are those in the kernel."""
        self.take_logicals()
        self.list_rows()
        self.take_column_singletons()
        if self.count < self.size:
            self.take_row_singletons()

    def take_logicals(self) -> None:
        self.count = self.num_structurals = 0
        for i in range(self.size):
            self.row_position[i] = self.slot_position[i] = -1
            self.row_count[i] = 0
        for slot in range(self.size):
            if self.basic[slot] >= self.first_logical:
                self.take(self.basic[slot] - self.first_logical, slot)
            else:
                self.structurals[self.num_structurals] = slot
                self.num_structurals += 1

    def list_rows(self) -> None:
        """Transpose the pattern of the other columns, and count their entries in open rows."""
        for s in range(self.num_structurals):
            slot = self.structurals[s]
            j = self.basic[slot]
            count = 0
            for k in range(self.start[j], self.start[j + 1]):
                i = self.index[k]
                self.row_count[i] += 1
                count += self.row_position[i] < 0
            self.slot_count[slot] = count
        total = 0
        for i in range(self.size):
            total += self.row_count[i]
            self.row_start[i] = total
        self.row_start[self.size] = total
        for s in range(self.num_structurals):
            slot = self.structurals[s]
            j = self.basic[slot]
            for k in range(self.start[j], self.start[j + 1]):
                i = self.index[k]
                self.row_start[i] -= 1
                self.row_slots[self.row_start[i]] = slot

    def take_column_singletons(self) -> None:
        head = tail = 0
        for s in range(self.num_structurals):
            self.queue[tail] = self.structurals[s]
            tail += self.slot_count[self.structurals[s]] == 1
        while head < tail:
            slot = self.queue[head]
            head += 1
            if self.slot_count[slot] != 1:
                continue
            k = self.start[self.basic[slot]]
            while self.row_position[self.index[k]] >= 0:
                k += 1
            if abs(self.value[k]) < precision.SMALLEST_PIVOT:
                continue
            row = self.index[k]
            self.take(row, slot)
            for k in range(self.row_start[row], self.row_start[row + 1]):
                other = self.row_slots[k]
                self.slot_count[other] -= 1
                self.queue[tail] = other
                tail += self.slot_count[other] == 1

    def take_row_singletons(self) -> None:
        head = tail = 0
        for i in range(self.size):
            self.queue[tail] = i
            tail += (self.row_count[i] == 1) & (self.row_position[i] < 0)
        while head < tail:
            row = self.queue[head]
            head += 1
            if self.row_count[row] != 1:
                continue
            k = self.row_start[row]
            while self.slot_position[self.row_slots[k]] >= 0:
                k += 1
            slot = self.row_slots[k]
            j = self.basic[slot]
            k = self.start[j]
            while self.index[k] != row:
                k += 1
            if abs(self.value[k]) < precision.SMALLEST_PIVOT:
                continue
            self.take(row, slot)
            for k in range(self.start[j], self.start[j + 1]):
                other = self.index[k]
                self.row_count[other] -= 1
                self.queue[tail] = other
                tail += (self.row_count[other] == 1) & (self.row_position[other] < 0)
