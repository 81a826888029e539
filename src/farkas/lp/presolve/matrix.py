"""A sparse matrix, by rows and by columns at once, that entries can join and leave.

The line of variable v holds `value[k]` where it crosses the line of `index[k]`, for k from
`start[v]` to `end[v]`; `twin[k]` is the same entry in that other line. A line that outgrows its
room moves to the unused end of the pool.

A removed line leaves all the lines that it crosses, but keeps its own entries as they were. That
is all that postsolve needs, so no reduction has to copy any.
"""

import cython
import numpy as np

from farkas.lp.presolve import sides, tolerances
from farkas.lp.problem import Problem
from farkas.native import clib
from farkas.native.arrays import View, floats, ints

POOL_PER_ENTRY = 6
"""Each entry is stored twice. The rest is room to grow, and costs no memory until it is used."""
POOL_EXTRA = 2000
POOL_LIMIT = 2147483647


class Matrix:
    def __init__(self, problem: Problem) -> None:
        self.num_columns = problem.num_columns
        self.size = problem.num_columns + problem.num_rows
        self.start: View = ints(self.size)
        self.end: View = ints(self.size)
        self.room_end: View = ints(self.size)
        self.capacity = min(POOL_PER_ENTRY * len(problem.value) + POOL_EXTRA, POOL_LIMIT)
        self.index: View = np.empty(self.capacity, np.int32)
        self.twin: View = np.empty(self.capacity, np.int32)
        self.value: View = np.empty(self.capacity)
        self.used = 0
        self.work = 0
        self.load(problem.start, problem.index, problem.value)

    def load(self, start: View, index: View, value: View) -> None:
        n = self.num_columns
        with cython.nogil:
            for j in range(n):
                self.room_end[j] = start[j + 1] - start[j]
            for k in range(start[n]):
                self.room_end[n + index[k]] += 1
            for v in range(self.size):
                self.start[v] = self.end[v] = self.used
                self.used += self.room_end[v]
                self.room_end[v] = self.used
            for j in range(n):
                for k in range(start[j], start[j + 1]):
                    self.link(n + index[k], j, value[k])

    def length(self, v: int) -> int:
        length: int = self.end[v] - self.start[v]
        return length

    def find(self, u: int, v: int) -> int:
        """The place of the entry in which two lines cross, in u's line; or NONE."""
        if self.length(v) < self.length(u):
            k = self.find(v, u)
            return k if k == sides.NONE else self.twin[k]
        self.work += self.length(u)
        for k in range(self.start[u], self.end[u]):
            if self.index[k] == v:
                return k
        return sides.NONE

    def largest(self, v: int) -> float:
        largest = 0.0
        self.work += self.length(v)
        for k in range(self.start[v], self.end[v]):
            largest = max(largest, clib.fabs(self.value[k]))
        return largest

    def dot(self, v: int, vector: View, first_term: float) -> float:
        """`first_term` plus the product of a line with a vector over the variables."""
        total = first_term
        magnitude = clib.fabs(first_term)
        for k in range(self.start[v], self.end[v]):
            term: float = self.value[k] * vector[self.index[k]]
            total += term
            magnitude += clib.fabs(term)
        return tolerances.denoised(total, magnitude)

    def spread(self, v: int, factor: float, vector: View) -> None:
        """Add a multiple of a line to a vector over the variables."""
        if factor != 0.0:
            for k in range(self.start[v], self.end[v]):
                u = self.index[k]
                vector[u] = tolerances.plus(vector[u], factor * self.value[k])

    def room_needed(self, v: int, extra: int) -> float:
        """The most pool that can go to adding `extra` entries to each line that crosses v."""
        needed = 0.0
        for k in range(self.start[v], self.end[v]):
            needed += 4.0 * (self.length(self.index[k]) + extra + 1)
        return needed

    def add(self, row: int, column: int, amount: float) -> None:
        """Add to an entry, which may come into being or cancel."""
        k = self.find(row, column)
        if k == sides.NONE:
            self.make_room(row)
            self.make_room(column)
            self.link(row, column, amount)
            return
        total = tolerances.plus(self.value[k], amount)
        if total == 0.0:
            self.unlink(column, self.twin[k])
            self.unlink(row, k)
        else:
            self.value[k] = self.value[self.twin[k]] = total

    def remove(self, v: int) -> None:
        for k in range(self.start[v], self.end[v]):
            self.unlink(self.index[k], self.twin[k])

    def archive(self, removed: View) -> None:
        """Give up the pool, and keep only the removed lines, to be read and never changed."""
        entries = 0
        for v in range(self.size):
            if not removed[v]:
                self.end[v] = self.start[v]
            entries += self.length(v)
        index, value = ints(entries), floats(entries)
        self.pack(index, value)
        self.index, self.value, self.twin = index, value, ints(0)

    def pack(self, index: View, value: View) -> None:
        self.used = 0
        for v in range(self.size):
            first = self.used
            for k in range(self.start[v], self.end[v]):
                index[self.used], value[self.used] = self.index[k], self.value[k]
                self.used += 1
            self.start[v], self.end[v] = first, self.used

    def link(self, row: int, column: int, value: float) -> None:
        in_row, in_column = self.end[row], self.end[column]
        self.index[in_row], self.index[in_column] = column, row
        self.twin[in_row], self.twin[in_column] = in_column, in_row
        self.value[in_row] = self.value[in_column] = value
        self.end[row] += 1
        self.end[column] += 1

    def unlink(self, v: int, k: int) -> None:
        self.end[v] -= 1
        if k != self.end[v]:
            self.move(self.end[v], k)

    def move(self, source: int, target: int) -> None:
        self.index[target] = self.index[source]
        self.value[target] = self.value[source]
        self.twin[target] = self.twin[source]
        self.twin[self.twin[source]] = target

    def make_room(self, v: int) -> None:
        if self.end[v] < self.room_end[v]:
            return
        length = self.length(v)
        for offset in range(length):
            self.move(self.start[v] + offset, self.used + offset)
        self.start[v] = self.used
        self.end[v] = self.used + length
        self.used += 2 * length + 2
        self.room_end[v] = self.used
