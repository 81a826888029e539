"""A unit lower triangular matrix T that can gain rows, and solves with T and its transpose.

T is kept by columns and by rows, so both solves scatter a line for each nonzero of the result and
skip the rest. The sparse solves find the next nonzero in a bitmap: that costs one instruction for
each entry touched, where a depth-first search would cost more than the arithmetic.
"""

from farkas.linalg import precision
from farkas.linalg.lines import Lines
from farkas.linalg.sweep import Sweep
from farkas.linalg.vector import PackedVector
from farkas.native import bits
from farkas.native.arrays import cache_penalty

# Counted work of visiting a nonzero, in units of one multiply-add.
VISIT = 8


class Triangle:
    """`work` counts the effort of all solves, and `added_work` the part spent on added rows."""

    def __init__(self, largest_size: int, capacity: int) -> None:
        self.rows = Lines(largest_size, capacity)
        self.columns = Lines(largest_size, capacity)
        self.size = 0
        self.first_size = 0
        self.first_filled_row = 0
        self.generosity = 2  # room for added rows, in multiples of the first size
        self.penalty = cache_penalty(largest_size)
        self.work = 0.0
        self.added_work = 0.0

    def complete(self, size: int, given: Lines, derived: Lines) -> None:
        """Finish a matrix whose `given` lines (rows or columns) lie one after another."""
        self.size = self.first_size = size
        entries = given.used
        derived.used = 0
        derived.reserve(entries)
        self.rows.reserve(self.generosity * (entries + size + 64))
        self.columns.reserve(3 * self.generosity * (entries + size + 64))
        for p in range(size):
            derived.limit[p] = 0
        for k in range(entries):
            derived.limit[given.index[k]] += 1
        used = 0
        for p in range(size):
            derived.start[p] = derived.end[p] = used
            used += derived.limit[p]
            derived.limit[p] = used
        derived.used = used
        for p in range(size):
            for k in range(given.start[p], given.end[p]):
                i = given.index[k]
                place = derived.end[i]
                derived.end[i] = place + 1
                derived.index[place] = p
                derived.value[place] = given.value[k]
        p = 0
        while p < size and self.rows.end[p] == 0:
            p += 1
        self.first_filled_row = p

    def append_row(self, row: PackedVector, sign: float, skipped: int) -> bool:
        """Add `sign * row`, less one entry. False if the pools are full, which spoils T."""
        p = self.size
        if self.rows.used + row.count > self.rows.capacity:
            return self.overflow()
        self.size += 1
        self.rows.open(p, row.count)
        self.columns.open(p, 0)
        end = self.rows.end[p]
        for k in range(row.count):
            i = row.index[k]
            if i == skipped:
                continue
            if self.columns.end[i] == self.columns.limit[i]:
                room = 2 * (self.columns.end[i] - self.columns.start[i]) + 4
                if self.columns.used + room > self.columns.capacity:
                    return self.overflow()
                self.columns.move(i, room)
            place = self.columns.end[i]
            self.columns.end[i] = place + 1
            self.columns.index[place] = p
            self.rows.index[end] = i
            self.columns.value[place] = self.rows.value[end] = sign * row.value[k]
            end += 1
        self.rows.end[p] = end
        self.work += VISIT * row.count
        return True

    def overflow(self) -> bool:
        self.generosity += 1
        return False

    def disconnect(self, p: int) -> None:
        """Keep place p from influencing any other. Its own result becomes meaningless."""
        self.rows.end[p] = self.rows.start[p]
        self.columns.end[p] = self.columns.start[p]

    def solve(self, sweep: Sweep) -> None:
        if sweep.dense:
            self.work += scatter_range(self.columns, 0, self.size, 1, sweep)
        else:
            self.solve_sparse(sweep)

    def solve_transposed(self, sweep: Sweep) -> None:
        if sweep.dense:
            self.solve_transposed_dense(sweep)
        else:
            self.solve_transposed_sparse(sweep)

    def solve_sparse(self, sweep: Sweep) -> None:
        count = work = 0
        for block in range((self.size + 511) >> 9):
            if is_blank(sweep, 8 * block):
                continue
            for word in range(8 * block, 8 * block + 8):
                while sweep.marks[word]:
                    p = 64 * word + bits.lowest(sweep.marks[word])
                    sweep.marks[word] &= sweep.marks[word] - 1
                    if abs(sweep.values[p]) > precision.NEGLIGIBLE:
                        sweep.found[count] = p
                        count += 1
                        work += scatter_and_mark(self.columns, p, sweep)
                    else:
                        sweep.values[p] = 0.0
        sweep.count = count
        self.work += self.penalty * (1.5 * work + VISIT * count)

    def solve_transposed_sparse(self, sweep: Sweep) -> None:
        count = work = added_work = 0
        for block in range((self.size - 1) >> 9, -1, -1):
            if is_blank(sweep, 8 * block):
                continue
            for word in range(8 * block + 7, 8 * block - 1, -1):
                while sweep.marks[word]:
                    p = 64 * word + bits.highest(sweep.marks[word])
                    sweep.marks[word] ^= bits.bit(p)
                    if abs(sweep.values[p]) > precision.NEGLIGIBLE:
                        sweep.found[count] = p
                        count += 1
                        work += scatter_and_mark(self.rows, p, sweep)
                        added_work = work + VISIT * count if p >= self.first_size else added_work
                    else:
                        sweep.values[p] = 0.0
        sweep.count = count
        self.work += self.penalty * (1.5 * work + VISIT * count)
        self.added_work += self.penalty * 1.5 * added_work

    def solve_transposed_dense(self, sweep: Sweep) -> None:
        last = self.first_size - 1
        added_work = scatter_range(self.rows, self.size - 1, last, -1, sweep)
        self.added_work += added_work
        self.work += added_work
        self.work += scatter_range(self.rows, last, self.first_filled_row - 1, -1, sweep)


def is_blank(sweep: Sweep, word: int) -> bool:
    """Whether the eight words from this one on have no mark."""
    union = sweep.marks[word]
    for k in range(1, 8):
        union |= sweep.marks[word + k]
    return not union


def scatter_and_mark(lines: Lines, p: int, sweep: Sweep) -> int:
    x = sweep.values[p]
    first, last = lines.start[p], lines.end[p]
    for k in range(first, last):
        i = lines.index[k]
        sweep.values[i] -= x * lines.value[k]
        sweep.marks[i >> 6] |= bits.bit(i)
    length: int = last - first
    return length


def scatter_range(lines: Lines, p: int, stop: int, step: int, sweep: Sweep) -> int:
    """Eliminate with each line from p up to `stop`; returns the work."""
    work = (stop - p) * step
    while p != stop:
        x = sweep.values[p]
        first, last = lines.start[p], lines.end[p]
        if (abs(x) > precision.NEGLIGIBLE) & (first < last):
            for k in range(first, last):
                sweep.values[lines.index[k]] -= x * lines.value[k]
            work += last - first + VISIT
        p += step
    return work
