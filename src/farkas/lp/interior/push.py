"""Megiddo's push phases, which turn a complementary pair x, z into an optimal basis.

Variables are those of the simplex's `State`. Throughout, x is within its bounds and z is zero
wherever x is off them; z > 0 only at a lower bound and z < 0 only at an upper one.

A primal push moves a nonbasic x_j to a bound along its tableau column, and a dual push moves a
basic z_j to zero along its tableau row. If another variable blocks the way, the two change places.
Either way one push is done for good, and the objective stays. What is left of the interior
point's errors, and of entries too small to pivot on, is for the simplex to clean up.
"""

import cython
import numpy as np

from farkas.linalg.lu import LU
from farkas.lp.simplex.engine import Simplex
from farkas.native import clib
from farkas.native.arrays import Flags, Floats, Ints, View

NONE = -1
LEAST_PIVOT = 1e-5
"""Far above the simplex's limit, since a push has no choice of direction to avoid small ones."""
ALLOWANCE = 1e-9
"""By so much a bound or sign may be overshot, to gain a larger pivot (Harris)."""


class Pusher:
    """Pushes the variables of `queue` in turn; `done` counts them."""

    def __init__(self, simplex: Simplex, x: Floats, z: Floats) -> None:
        self.share(simplex)
        self.x: View = x
        self.z: View = z
        self.done = 0
        self.step = 0.0

    def share(self, simplex: Simplex) -> None:
        self.state, self.row, self.column = simplex.state, simplex.row, simplex.column

    def run(self, queue: Ints, primal: bool, work: float) -> bool:
        """Go on for about so much work; whether the queue is finished."""
        limit = self.state.work() + work
        with cython.nogil:
            while self.done < queue.shape[0] and self.state.work() < limit:
                if self.state.is_stale():
                    self.state.factorize()
                if (
                    self.push_primal(queue[self.done])
                    if primal
                    else self.push_dual(queue[self.done])
                ):
                    self.done += 1
        if self.done < queue.shape[0]:
            return False
        self.done = 0
        return True

    def dual_candidates(self) -> Flags:
        is_candidate: Flags = (np.asarray(self.state.slot_of) != NONE) & (np.asarray(self.z) != 0.0)
        return is_candidate

    def push_primal(self, j: int) -> bool:
        """False if the push must be tried again on new factors."""
        if self.state.slot_of[j] != NONE:
            return True
        distance = self.nearest_bound(j) - self.x[j]
        if distance == 0.0:
            return True
        self.state.solve_column(j, self.column)
        slot = self.primal_blocker(distance)
        if slot != NONE:
            self.state.lu.solve_leaving(slot, self.row.rho)
            if not self.is_sound(self.state.matrix.dot_column(j, self.row.rho), slot):
                return self.state.factored
        for k in range(self.column.count):
            i = self.state.basic[self.column.index[k]]
            if self.z[i] == 0.0:
                moved = self.x[i] - self.step * self.column.values[self.column.index[k]]
                self.x[i] = min(max(moved, self.state.lower[i]), self.state.upper[i])
        self.x[j] += self.step
        stopped = j if slot == NONE else self.state.basic[slot]
        self.x[stopped] = self.nearest_bound(stopped)
        if slot != NONE:
            self.state.exchange(j, slot, 0, self.column.values[slot])
        self.state.other_work += 12.0 * self.column.count
        return True

    def nearest_bound(self, j: int) -> float:
        lower: float = self.state.lower[j]
        upper: float = self.state.upper[j]
        if self.state.is_free(j):
            return 0.0
        return lower if self.x[j] - lower <= upper - self.x[j] else upper

    def primal_room(self, slot: int, fall: float) -> float:
        """How far the slot's variable may go down, or up if `fall` is negative."""
        j = self.state.basic[slot]
        room: float = (
            self.x[j] - self.state.lower[j] if fall > 0 else self.state.upper[j] - self.x[j]
        )
        return room if self.z[j] == 0.0 else 0.0

    def primal_blocker(self, distance: float) -> int:
        """The slot that stops the pushed variable short, or NONE; `step` is how far it gets."""
        longest = clib.fabs(distance)
        for k in range(self.column.count):
            slot = self.column.index[k]
            pivot = clib.fabs(self.column.values[slot])
            room = self.primal_room(slot, distance * self.column.values[slot]) + ALLOWANCE
            if room < longest * pivot and pivot > LEAST_PIVOT:
                longest = room / pivot
        best, largest, self.step = NONE, LEAST_PIVOT, distance
        for k in range(self.column.count if longest < clib.fabs(distance) else 0):
            slot = self.column.index[k]
            pivot = clib.fabs(self.column.values[slot])
            if pivot > largest:
                room = self.primal_room(slot, distance * self.column.values[slot])
                if room <= longest * pivot:
                    best, largest, self.step = slot, pivot, clib.copysign(room / pivot, distance)
        return best

    def push_dual(self, j: int) -> bool:
        """False if the push must be tried again on new factors."""
        slot = self.state.slot_of[j]
        if slot == NONE or self.z[j] == 0.0:
            return True
        self.row.compute(slot)
        place = self.dual_blocker(self.z[j])
        if place != NONE:
            self.state.solve_column(self.row.alpha.index[place], self.column)
            if not self.is_sound(self.row.alpha.value[place], slot):
                return self.state.factored
        for k in range(self.row.alpha.count if self.step != 0.0 else 0):
            i = self.row.alpha.index[k]
            moved = self.z[i] - self.step * self.row.alpha.value[k]
            self.z[i] = moved if self.may_have_sign(i, moved) else 0.0
        self.z[j] -= self.step
        if place != NONE:
            self.z[self.row.alpha.index[place]] = 0.0
            self.state.exchange(self.row.alpha.index[place], slot, 0, self.column.values[slot])
        self.state.other_work += 6.0 * self.row.alpha.count
        return True

    def may_have_sign(self, j: int, z: float) -> bool:
        x: float = self.x[j]
        bound: float = self.state.lower[j] if z > 0.0 else self.state.upper[j]
        return x == bound

    def dual_blocker(self, distance: float) -> int:
        """The entry of the row that stops the push short, or NONE; `step` is how far it gets."""
        longest = clib.fabs(distance)
        for k in range(self.row.alpha.count):
            j, pivot = self.row.alpha.index[k], clib.fabs(self.row.alpha.value[k])
            room = clib.fabs(self.z[j]) + ALLOWANCE
            if room < longest * pivot and pivot > LEAST_PIVOT and self.can_block(k, distance):
                longest = room / pivot
        best, largest, self.step = NONE, LEAST_PIVOT, distance
        for k in range(self.row.alpha.count if longest < clib.fabs(distance) else 0):
            j, pivot = self.row.alpha.index[k], clib.fabs(self.row.alpha.value[k])
            room = clib.fabs(self.z[j])
            if room <= longest * pivot and pivot > largest and self.can_block(k, distance):
                best, largest, self.step = k, pivot, clib.copysign(room / pivot, distance)
        return best

    def can_block(self, k: int, distance: float) -> bool:
        return not self.may_have_sign(self.row.alpha.index[k], -distance * self.row.alpha.value[k])

    def is_sound(self, by_row: float, slot: int) -> bool:
        """If not, worn factors are marked as spoilt; with new ones the push is given up."""
        if self.state.is_sound(by_row, self.column.values[slot]):
            return True
        self.state.factored = self.state.lu.updates == 0
        return False

    def settle(self) -> None:
        """Tell the state which bound each nonbasic variable has ended at."""
        for j in range(self.state.num_variables):
            if self.state.slot_of[j] == NONE:
                self.state.place(j, 1 if self.nearest_bound(j) == self.state.lower[j] else -1)


def complete_basis(lu: LU) -> float:
    """Factorise without the GIL, which puts logicals for dependent columns; returns the work."""
    with cython.nogil:
        lu.factorize()
    return lu.work()
