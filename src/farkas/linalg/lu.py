"""A sparse factorisation B = L D U of a simplex basis, kept through changes of a column.

L and U have unit diagonals, and their rows and columns are numbered by pivot position. Replacing
the column at position p (Forrest and Tomlin) retires p and opens a new last position: U gains the
entering column a as far as D^-1 L^-1 a, L gains the leaving unit vector e as far as -D^-1 U^-T e,
and D gains the simplex pivot. Both vectors are halfway results of solves that the simplex makes
anyway. A retired position has 0 for its inverse pivot, so nothing needs to be deleted.
"""

import numpy as np

from farkas.linalg import precision
from farkas.linalg.lines import Lines
from farkas.linalg.markowitz import Markowitz
from farkas.linalg.pivots import Pivots
from farkas.linalg.sweep import Sweep
from farkas.linalg.triangle import Triangle
from farkas.linalg.vector import PackedVector, SparseVector
from farkas.native import clib
from farkas.native.arrays import Floats, Ints, View, floats, ints

NONE = -1
# With this share of nonzeros expected, visiting every position beats keeping marks.
DENSE_SOLVE = 0.2
STRICTEST_THRESHOLD = 0.9


class LU:
    """Factors of the columns `basic` of a matrix that ends in the identity (see `pivots`).

    `basic` stays the caller's array. Vectors are indexed by row before `solve` and by slot after
    it, and the other way round for `solve_transposed`.
    """

    def __init__(self, start: Ints, index: Ints, value: Floats, basic: Ints) -> None:
        size = len(basic)
        self.size = size
        self.most_updates = min(100 + size // 8, 4000)
        positions = size + self.most_updates
        capacity = 2 * min(len(index), 20 * size) + 8 * size + 2000
        self.pivots = Pivots(size, start, index, value, basic)
        self.kernel = Markowitz(self.pivots, capacity)
        self.lower = Triangle(positions, capacity)
        self.upper = Triangle(positions, capacity)  # holds the transpose of U
        self.inverse_pivot: View = floats(positions)
        self.row_at: View = ints(positions, NONE)
        self.slot_at: View = ints(positions)
        self.sweep = Sweep(positions)
        self.entering = PackedVector(positions)
        self.leaving = PackedVector(positions)
        self.rejected: View = np.empty(size, np.int32)
        self.updates = 0
        self.factor_work = 0.0
        self.earlier_work = 0.0

    def work(self) -> float:
        """All work so far, in units of about one multiply-add."""
        return self.earlier_work + self.sweep.work + self.lower.work + self.upper.work

    def is_stale(self, other_work: float) -> bool:
        """Whether updates have by now cost what new factors, and `other_work` with them, would."""
        added = 2.0 * (self.lower.added_work + self.upper.added_work)
        return self.updates >= self.most_updates or added > self.factor_work + other_work

    def prefer_stability(self) -> bool:
        """Give up some sparsity for accuracy from now on; False if there is no more to give."""
        if self.kernel.threshold >= STRICTEST_THRESHOLD:
            return False
        self.kernel.threshold = min(3.0 * self.kernel.threshold, STRICTEST_THRESHOLD)
        return True

    def factorize(self) -> int:
        """Factorise afresh. Logicals take the slots of dependent columns, which are listed in
        `rejected`; returns how many those are."""
        self.pivots.peel()
        peeled = self.pivots.count
        self.factor_work = 0.0
        if peeled < self.size:
            self.kernel.eliminate()
            self.factor_work = self.kernel.work
        rank = self.pivots.count
        self.fill_with_logicals()
        self.assemble(peeled, rank)
        self.updates = 0
        self.lower.added_work = self.upper.added_work = 0.0
        self.factor_work += 25.0 * self.size + 10.0 * (self.lower.rows.used + self.upper.rows.used)
        self.factor_work *= clib.sqrt(self.lower.penalty)  # it reads mostly in order
        self.earlier_work += self.factor_work
        return self.size - rank

    def fill_with_logicals(self) -> None:
        row = slot = 0
        for k in range(self.size - self.pivots.count):
            while self.pivots.row_position[row] >= 0:
                row += 1
            while self.pivots.slot_position[slot] >= 0:
                slot += 1
            self.rejected[k] = self.pivots.basic[slot]
            self.pivots.basic[slot] = self.pivots.first_logical + row
            self.pivots.take(row, slot)

    def assemble(self, peeled: int, rank: int) -> None:
        """Split each column, as given or as the kernel left it, into U, pivot and L."""
        self.lower.columns.used = self.upper.rows.used = 0
        for p in range(self.size):
            slot = self.slot_at[p] = self.pivots.slot_at[p]
            self.row_at[p] = self.pivots.row_at[p]
            j = self.pivots.basic[slot]
            if j >= self.pivots.first_logical:
                self.inverse_pivot[p] = 1.0
                above, below = self.upper.rows.used, self.lower.columns.used
                self.upper.rows.start[p] = self.upper.rows.end[p] = above
                self.lower.columns.start[p] = self.lower.columns.end[p] = below
                self.lower.columns.limit[p] = below
            else:
                self.split_column(p, slot, peeled if peeled <= p < rank else self.size)
        self.lower.complete(self.size, self.lower.columns, self.lower.rows)
        self.upper.complete(self.size, self.upper.rows, self.upper.columns)

    def split_column(self, p: int, slot: int, first_eliminated: int) -> None:
        """Entries at positions from `first_eliminated` on come from the kernel."""
        if self.upper.rows.used + self.size > self.upper.rows.capacity:
            self.upper.rows.reserve(self.size)
        if self.lower.columns.used + self.size > self.lower.columns.capacity:
            self.lower.columns.reserve(self.size)
        self.upper.rows.start[p] = self.upper.rows.used
        self.lower.columns.start[p] = self.lower.columns.used
        j = self.pivots.basic[slot]
        for k in range(self.pivots.start[j], self.pivots.start[j + 1]):
            position = self.pivots.row_position[self.pivots.index[k]]
            if position < first_eliminated:
                self.place_entry(p, position, self.pivots.value[k])
        if first_eliminated < self.size:
            for k in range(self.kernel.columns.start[slot], self.kernel.columns.end[slot]):
                value = self.kernel.columns.value[k]
                if abs(value) > precision.NEGLIGIBLE:
                    position = self.pivots.row_position[self.kernel.columns.index[k]]
                    self.place_entry(p, position, value)
        self.upper.rows.end[p] = self.upper.rows.used
        self.lower.columns.end[p] = self.lower.columns.limit[p] = self.lower.columns.used
        for k in range(self.lower.columns.start[p], self.lower.columns.used):
            self.lower.columns.value[k] *= self.inverse_pivot[p]

    def place_entry(self, p: int, position: int, value: float) -> None:
        if position < p:
            push(self.upper.rows, position, value * self.inverse_pivot[position])
        elif position > p:
            push(self.lower.columns, position, value)
        else:
            self.inverse_pivot[p] = 1.0 / value

    def update(self, slot: int, pivot: float) -> bool:
        """Put the column last given to `solve_entering` in the slot last given to `solve_leaving`.

        `pivot` is that column's result in that slot. False means that the factors are spoilt,
        for lack of room, and need `factorize`.
        """
        if self.updates == self.most_updates:
            return False
        old, new = self.pivots.slot_position[slot], self.size + self.updates
        self.updates += 1
        self.upper.disconnect(old)
        self.inverse_pivot[old] = 0.0
        self.inverse_pivot[new] = 1.0 / pivot
        self.slot_at[old] = NONE
        self.slot_at[new] = slot
        self.pivots.slot_position[slot] = new
        return self.upper.append_row(self.entering, 1.0, old) and self.lower.append_row(
            self.leaving, -1.0, NONE
        )

    def solve(self, vector: SparseVector) -> None:
        """Replace b by the x with B x = b."""
        self.first_half(self.lower, vector, self.pivots.row_position)
        self.second_half(self.upper, vector, self.slot_at, self.pivots.slot_position)

    def solve_entering(self, vector: SparseVector) -> None:
        """`solve`, for a column that `update` may bring in."""
        self.first_half(self.lower, vector, self.pivots.row_position)
        self.sweep.pack(self.entering)
        self.second_half(self.upper, vector, self.slot_at, self.pivots.slot_position)

    def solve_transposed(self, vector: SparseVector) -> None:
        """Replace c by the y with B' y = c."""
        self.first_half(self.upper, vector, self.pivots.slot_position)
        self.second_half(self.lower, vector, self.row_at, self.pivots.row_position)

    def solve_leaving(self, slot: int, vector: SparseVector) -> None:
        """Set the vector to the row of B^-1 for a slot that `update` may refill."""
        vector.clear()
        vector.add(slot, 1.0)
        self.first_half(self.upper, vector, self.pivots.slot_position)
        self.sweep.pack(self.leaving)
        self.second_half(self.lower, vector, self.row_at, self.pivots.row_position)

    def first_half(self, triangle: Triangle, vector: SparseVector, position: View) -> None:
        """Move the vector into the sweep, and solve with the triangle and with D."""
        dense = max(vector.count, vector.halfway_density * self.size) > DENSE_SOLVE * self.size
        self.sweep.load(vector, position, self.size + self.updates, dense)
        triangle.solve(self.sweep)
        self.sweep.scale(self.inverse_pivot)
        vector.halfway_density += 0.1 * (
            self.sweep.count / (self.size + 1.0) - vector.halfway_density
        )

    def second_half(
        self, triangle: Triangle, vector: SparseVector, target: View, position: View
    ) -> None:
        """Solve with the triangle's transpose, and move the result out of the sweep."""
        self.sweep.resume(
            max(self.sweep.count, vector.density * self.size) > DENSE_SOLVE * self.size
        )
        triangle.solve_transposed(self.sweep)
        if self.sweep.dense:
            self.sweep.unload_dense(vector, position)
        else:
            self.sweep.unload_sparse(vector, target)
        vector.density += 0.1 * (vector.count / (self.size + 1.0) - vector.density)


def push(lines: Lines, index: int, value: float) -> None:
    lines.index[lines.used] = index
    lines.value[lines.used] = value
    lines.used += 1
