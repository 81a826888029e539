"""Gaussian elimination on the kernel of a basis, with pivots chosen to limit fill.

Among entries of at least `threshold` times the largest in their column, the pivot is one with a
low (row count - 1) * (column count - 1), found in a few of the shortest rows and columns.

Columns are eliminated in place. The first `retired[slot]` entries of a column lie in rows that
have been pivoted on, and the rest are active. In the end a column holds its part of U, its pivot
and its part of L, the last not yet divided by the pivot. Rows keep only their active pattern.
"""

from farkas.linalg import precision
from farkas.linalg.dense_lu import DenseLU
from farkas.linalg.lines import Lines
from farkas.linalg.pivots import Pivots
from farkas.native import clib
from farkas.native.arrays import View, floats, ints

NONE = -1
# Looking at more rows and columns than this seldom finds a better pivot.
SEARCH_LIMIT = 4
# From this share of nonzeros on, dense elimination is quicker than keeping lists.
DENSE_SHARE = 0.3
DENSE_FROM_SIZE = 12


class Buckets:
    """Items in doubly linked lists by their count. Node `size + count` heads a list."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.next: View = ints(2 * size + 2)
        self.previous: View = ints(2 * size + 2)

    def reset(self, largest_count: int) -> None:
        for head in range(self.size, self.size + largest_count + 1):
            self.next[head] = self.previous[head] = head

    def insert(self, item: int, count: int) -> None:
        head = self.size + count
        first = self.next[head]
        self.next[item] = first
        self.previous[item] = head
        self.previous[first] = self.next[head] = item

    def remove(self, item: int) -> None:
        self.next[self.previous[item]] = self.next[item]
        self.previous[self.next[item]] = self.previous[item]


class Markowitz:
    def __init__(self, pivots: Pivots, capacity: int) -> None:
        self.pivots = pivots
        size = self.pivots.size
        self.threshold = 0.1
        self.columns = Lines(size, capacity)
        self.rows = Lines(size, capacity)
        self.columns_by_count = Buckets(size)
        self.rows_by_count = Buckets(size)
        self.retired: View = ints(size)
        self.largest: View = floats(size)
        self.place: View = ints(size)
        self.dense = DenseLU(size)
        self.entries = 0
        self.best_row = self.best_slot = NONE
        self.best_merit = 0.0
        self.work = 0.0

    def eliminate(self) -> None:
        """Add pivots until none is left; rows and slots still open then are dependent."""
        self.load()
        while self.pivots.count < self.pivots.size:
            left = self.pivots.size - self.pivots.count
            if left >= DENSE_FROM_SIZE and self.entries > DENSE_SHARE * left * left:
                self.work += self.dense.eliminate(self.pivots, self.columns, self.retired)
                return
            self.search(left)
            if self.best_row == NONE:
                return
            self.pivot(self.best_row, self.best_slot)

    def load(self) -> None:
        left = self.pivots.size - self.pivots.count
        self.columns_by_count.reset(left)
        self.rows_by_count.reset(left)
        self.columns.used = self.rows.used = self.entries = 0
        for i in range(self.pivots.size):
            if self.pivots.row_position[i] < 0:
                count = self.pivots.row_count[i]
                self.rows.reserve(2 * count + 2)
                self.rows.open(i, 2 * count + 2)
                self.rows_by_count.insert(i, count)
        for s in range(self.pivots.num_structurals):
            if self.pivots.slot_position[self.pivots.structurals[s]] < 0:
                self.load_column(self.pivots.structurals[s])
        self.work = 8.0 * self.entries

    def load_column(self, slot: int) -> None:
        count = self.pivots.slot_count[slot]
        self.columns.reserve(2 * count + 2)
        self.columns.open(slot, 2 * count + 2)
        self.columns_by_count.insert(slot, count)
        j = self.pivots.basic[slot]
        end = self.columns.end[slot]
        for k in range(self.pivots.start[j], self.pivots.start[j + 1]):
            i = self.pivots.index[k]
            if self.pivots.row_position[i] < 0:
                self.columns.index[end] = i
                self.columns.value[end] = self.pivots.value[k]
                end += 1
                self.rows.index[self.rows.end[i]] = slot
                self.rows.end[i] += 1
        self.columns.end[slot] = end
        self.retired[slot] = 0
        self.largest[slot] = -1.0
        self.entries += count

    def search(self, left: int) -> None:
        self.best_row = NONE
        self.best_merit = clib.INFINITY
        size = self.pivots.size
        searched = 0
        for count in range(1, left + 1):
            slot = self.columns_by_count.next[size + count]
            while slot < size:
                self.search_column(slot, count)
                searched += 1
                if self.is_settled(searched, (count - 1.0) * (count - 1.0)):
                    return
                following = self.columns_by_count.next[slot]
                if self.best_row == NONE:  # The column is dependent: stop coming back to it.
                    self.columns_by_count.remove(slot)
                    self.columns_by_count.insert(slot, 0)
                slot = following
            row = self.rows_by_count.next[size + count]
            while row < size and searched < 2 * SEARCH_LIMIT:  # Many rows may offer no pivot.
                self.search_row(row, count)
                searched += 1
                if self.is_settled(searched, (count - 1.0) * count):
                    return
                row = self.rows_by_count.next[row]

    def is_settled(self, searched: int, best_possible: float) -> bool:
        if self.best_row == NONE:
            return False
        return searched >= SEARCH_LIMIT or self.best_merit <= best_possible

    def least_pivot(self, slot: int) -> float:
        """The magnitude that a pivot in this column needs. `largest` is negative when stale."""
        largest: float = self.largest[slot]
        if largest < 0.0:
            for k in range(self.columns.start[slot] + self.retired[slot], self.columns.end[slot]):
                largest = max(largest, abs(self.columns.value[k]))
            self.largest[slot] = largest
        return max(self.threshold * largest, precision.SMALLEST_PIVOT)

    def search_column(self, slot: int, count: int) -> None:
        least = self.least_pivot(slot)
        for k in range(self.columns.end[slot] - count, self.columns.end[slot]):
            i = self.columns.index[k]
            merit = (count - 1.0) * (self.rows.end[i] - self.rows.start[i] - 1)
            if merit < self.best_merit and abs(self.columns.value[k]) >= least:
                self.best_row, self.best_slot, self.best_merit = i, slot, merit
        self.work += 10 + 3 * count

    def search_row(self, row: int, count: int) -> None:
        for r in range(self.rows.start[row], self.rows.end[row]):
            slot = self.rows.index[r]
            first = self.columns.start[slot] + self.retired[slot]
            merit = (count - 1.0) * (self.columns.end[slot] - first - 1)
            if merit < self.best_merit:
                k = first
                while self.columns.index[k] != row:
                    k += 1
                if abs(self.columns.value[k]) >= self.least_pivot(slot):
                    self.best_row, self.best_slot, self.best_merit = row, slot, merit
                self.work += 10 + k - first
        self.work += 10 + 3 * count

    def pivot(self, row: int, slot: int) -> None:
        self.pivots.take(row, slot)
        self.columns_by_count.remove(slot)
        self.rows_by_count.remove(row)
        pivot = self.retire(slot, row)
        below = self.columns.start[slot] + self.retired[slot]
        height = self.columns.end[slot] - below
        width = self.rows.end[row] - self.rows.start[row] - 1
        for k in range(below, below + height):
            self.remove_from_row(self.columns.index[k], slot)
            self.rows.make_room(self.columns.index[k], width)
        for r in range(self.rows.start[row], self.rows.end[row]):
            other = self.rows.index[r]
            if other != slot:
                self.columns.make_room(other, height)
                self.subtract(other, self.retire(other, row) / pivot, below, height)
        for k in range(below, below + height):
            i = self.columns.index[k]
            self.rows_by_count.remove(i)
            self.rows_by_count.insert(i, self.rows.end[i] - self.rows.start[i])
        self.entries -= height + width + 1
        self.work += 25 * (height + width + 1) + 3.0 * height * width

    def retire(self, slot: int, row: int) -> float:
        """Move the row's entry out of the column's active part, and note where the others are."""
        first = self.columns.start[slot] + self.retired[slot]
        for k in range(first, self.columns.end[slot]):
            self.place[self.columns.index[k]] = k
        k = self.place[row]
        value: float = self.columns.value[k]
        moved = self.columns.index[first]
        self.columns.index[k] = moved
        self.columns.value[k] = self.columns.value[first]
        self.place[moved] = k
        self.columns.index[first] = row
        self.columns.value[first] = value
        self.retired[slot] += 1
        self.work += self.columns.end[slot] - first
        return value

    def subtract(self, slot: int, factor: float, below: int, height: int) -> None:
        """Subtract a multiple of the pivot column from the column just passed to `retire`.

        `place` is never cleared, so it counts only where it points at the row within this column.
        """
        first = self.columns.start[slot] + self.retired[slot]
        last = end = self.columns.end[slot]
        for k in range(below, below + height):
            i = self.columns.index[k]
            change = factor * self.columns.value[k]
            place = self.place[i]
            if (place >= first) & (place < last) and self.columns.index[place] == i:
                self.columns.value[place] -= change
            else:
                self.columns.index[end] = i
                self.columns.value[end] = -change
                end += 1
                self.rows.index[self.rows.end[i]] = slot
                self.rows.end[i] += 1
        self.columns.end[slot] = end
        self.entries += end - last
        self.largest[slot] = -1.0
        self.columns_by_count.remove(slot)
        self.columns_by_count.insert(slot, end - first)

    def remove_from_row(self, row: int, slot: int) -> None:
        k = self.rows.start[row]
        while self.rows.index[k] != slot:
            k += 1
        self.work += k - self.rows.start[row]
        self.rows.end[row] -= 1
        self.rows.index[k] = self.rows.index[self.rows.end[row]]
