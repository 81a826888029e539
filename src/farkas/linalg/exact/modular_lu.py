"""Sparse LU of an integer matrix modulo a prime below 2^31.

Any nonzero residue is a perfect pivot, so pivots are chosen for sparsity alone: the better of the
shortest row and the shortest column. The pivots mark out a nonsingular submatrix of greatest
rank, which equals L U with the pivots on the diagonal of L and ones on that of U.

Active rows hold residues, exactly, in doubles. Columns hold only the pattern of their active
rows. A row that has been pivoted on holds its part of U.
"""

import numpy as np

from farkas.linalg.lines import Lines
from farkas.native import clib
from farkas.native.arrays import Ints, View, ints
from farkas.native.heap import Heap

NONE = -1
SLICE = 2_000_000


def append(lines: Lines, line: int, index: int, value: float) -> None:
    lines.make_room(line, 1)
    lines.index[lines.end[line]] = index
    lines.value[lines.end[line]] = value
    lines.end[line] += 1


def extract(lines: Lines, line: int, index: int) -> int:
    """Remove an entry that the line is known to hold, and return its value."""
    k = lines.start[line]
    while lines.index[k] != index:
        k += 1
    value = clib.truncate(lines.value[k])
    lines.end[line] -= 1
    lines.index[k] = lines.index[lines.end[line]]
    lines.value[k] = lines.value[lines.end[line]]
    return value


def length(lines: Lines, line: int) -> int:
    count: int = lines.end[line] - lines.start[line]
    return count


def shortest_across(lines: Lines, line: int, crossing: Lines) -> int:
    """The shortest of the lines that cross a given one, which is not empty."""
    best: int = lines.index[lines.start[line]]
    for k in range(lines.start[line] + 1, lines.end[line]):
        if length(crossing, lines.index[k]) < length(crossing, best):
            best = lines.index[k]
    return best


def triplets(lines: Lines) -> tuple[Ints, Ints, Ints]:
    """The line, index and value of every entry."""
    start, counts = np.asarray(lines.start), np.subtract(lines.end, lines.start)
    owners = np.repeat(np.arange(len(counts), dtype=np.int32), counts)
    places = (start + counts - np.cumsum(counts))[owners] + np.arange(len(owners))
    return owners, np.asarray(lines.index)[places], np.asarray(lines.value)[places].astype(np.int32)


class ModularLU:
    """`pivot_rows`, `pivot_columns` and `inverses` list the first `rank` pivots in order."""

    def __init__(self, num_rows: int, num_columns: int, prime: int) -> None:
        self.prime = prime
        self.rows = Lines(num_rows, 0)
        self.columns = Lines(num_columns, 0)
        self.lower = Lines(num_rows, 0)
        self.rows_by_length = Heap(num_rows)
        self.columns_by_length = Heap(num_columns)
        self.place: View = ints(num_columns)
        self.pivot_rows: View = ints(num_rows)
        self.pivot_columns: View = ints(num_rows)
        self.inverses: View = ints(num_rows)
        self.rank = 0
        self.work = 0

    def load(self, rows: View, columns: View, values: View) -> None:
        """Take the matrix as triplets, none twice, with values of magnitude below the prime."""
        for k in range(len(rows)):
            append(self.rows, rows[k], columns[k], (values[k] + self.prime) % self.prime)
            append(self.columns, columns[k], rows[k], 0.0)
        for k in range(len(rows)):
            self.requeue(rows[k], columns[k])

    def eliminate(self) -> bool:
        """Do one slice of the work; False when there is no more."""
        self.work = 0
        while self.rows_by_length.count > 0 and self.work < SLICE:
            row, column = self.rows_by_length.top(), self.columns_by_length.top()
            its_column = shortest_across(self.rows, row, self.columns)
            its_row = shortest_across(self.columns, column, self.rows)
            if self.fill(row, its_column) < self.fill(its_row, column):
                self.pivot(row, its_column)
            else:
                self.pivot(its_row, column)
        return self.rows_by_length.count > 0

    def factors(self) -> tuple[tuple[Ints, Ints, Ints], tuple[Ints, Ints, Ints]]:
        """L and U off their diagonals, as triplets in the matrix's own rows and columns."""
        return triplets(self.lower), triplets(self.rows)

    def fill(self, row: int, column: int) -> float:
        return (length(self.rows, row) - 1.0) * (length(self.columns, column) - 1.0)

    def requeue(self, row: int, column: int) -> None:
        """Note the new lengths of an active row and column; either may be NONE."""
        if row != NONE:
            self.rows_by_length.push(row, length(self.rows, row))
            if length(self.rows, row) == 0:
                self.rows_by_length.remove(row)
        if column != NONE:
            self.columns_by_length.push(column, length(self.columns, column))
            if length(self.columns, column) == 0:
                self.columns_by_length.remove(column)

    def pivot(self, row: int, column: int) -> None:
        """Eliminate with this entry; or only drop it, if it has cancelled to zero."""
        value = extract(self.rows, row, column)
        extract(self.columns, column, row)
        if value == 0:
            self.requeue(row, column)
            return
        self.rows_by_length.remove(row)
        self.columns_by_length.remove(column)
        self.retire(row, column, self.inverse(value))
        for k in range(self.columns.start[column], self.columns.end[column]):
            other = self.columns.index[k]
            multiple = extract(self.rows, other, column)
            if multiple != 0:
                append(self.lower, other, column, multiple)
                self.add_row(other, row, self.prime - multiple)
            self.requeue(other, NONE)
        for k in range(self.rows.start[row], self.rows.end[row]):
            self.requeue(NONE, self.rows.index[k])

    def retire(self, row: int, column: int, inverse: int) -> None:
        """Record the pivot, and turn its row into one of U, without zeros."""
        self.pivot_rows[self.rank] = row
        self.pivot_columns[self.rank] = column
        self.inverses[self.rank] = inverse
        self.rank += 1
        end = self.rows.start[row]
        for k in range(self.rows.start[row], self.rows.end[row]):
            j, value = self.rows.index[k], clib.truncate(self.rows.value[k])
            extract(self.columns, j, row)
            if value == 0:
                self.requeue(NONE, j)
            else:
                self.rows.index[end] = j
                self.rows.value[end] = value * inverse % self.prime
                end += 1
        self.rows.end[row] = end

    def add_row(self, target: int, source: int, multiple: int) -> None:
        """`place` is never cleared, so it counts only where it points at the right column."""
        self.rows.make_room(target, length(self.rows, source))
        first, last = self.rows.start[target], self.rows.end[target]
        for k in range(first, last):
            self.place[self.rows.index[k]] = k
        for k in range(self.rows.start[source], self.rows.end[source]):
            j, value = self.rows.index[k], clib.truncate(self.rows.value[k])
            place = self.place[j]
            if first <= place < last and self.rows.index[place] == j:
                old = clib.truncate(self.rows.value[place])
                self.rows.value[place] = (old + multiple * value) % self.prime
            else:
                append(self.rows, target, j, multiple * value % self.prime)
                append(self.columns, j, target, 0.0)
        self.work += last - first + length(self.rows, source)

    def inverse(self, value: int) -> int:
        """By Fermat's little theorem, the power prime - 2."""
        result, exponent = 1, self.prime - 2
        while exponent > 0:
            if exponent & 1:
                result = result * value % self.prime
            value = value * value % self.prime
            exponent >>= 1
        return result
