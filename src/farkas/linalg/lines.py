"""The rows or the columns of a sparse matrix, each free to grow, in one pool.

Line p holds `index[k]` and `value[k]` for k from `start[p]` to `end[p]`, and owns the pool up to
`limit[p]`. A line that outgrows its place moves to the end of the pool, at twice the size.
"""

import cython
import numpy as np

from farkas.native.arrays import View, ints

LARGEST_POOL = 2**31 - 1


class Lines:
    def __init__(self, count: int, capacity: int) -> None:
        self.start: View = ints(count)
        self.end: View = ints(count)
        self.limit: View = ints(count)
        self.used = 0
        self.capacity = capacity
        self.index: View = np.empty(capacity, np.int32)
        self.value: View = np.empty(capacity)

    def reserve(self, extra: int) -> None:
        """Make sure of `extra` free places in the pool. Only this ever allocates."""
        if self.used + extra > self.capacity:
            with cython.gil:
                self.enlarge(min(2 * (self.used + extra), LARGEST_POOL))

    def enlarge(self, capacity: int) -> None:
        index, value = np.empty(capacity, np.int32), np.empty(capacity)
        index[: self.used] = self.index[: self.used]
        value[: self.used] = self.value[: self.used]
        self.index, self.value, self.capacity = index, value, capacity

    def open(self, line: int, room: int) -> None:
        """Begin an empty line at the end of the pool, which must have the room."""
        self.start[line] = self.used
        self.end[line] = self.used
        self.used += room
        self.limit[line] = self.used

    def move(self, line: int, room: int) -> None:
        """Give the line a new place, for which the pool must have the room."""
        first, last = self.start[line], self.end[line]
        shift = self.used - first
        for k in range(first, last):
            self.index[k + shift] = self.index[k]
            self.value[k + shift] = self.value[k]
        self.open(line, room)
        self.end[line] = last + shift

    def make_room(self, line: int, extra: int) -> None:
        """Let the line take `extra` more entries, enlarging the pool if need be."""
        if self.end[line] + extra > self.limit[line]:
            room = 2 * (self.end[line] - self.start[line]) + extra + 2
            self.reserve(room)
            self.move(line, room)
