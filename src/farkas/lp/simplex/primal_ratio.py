"""The primal ratio test, with Harris's tolerance and, in phase 1, long steps.

A basic variable blocks at a bound that it would cross from inside. One that is outside its bounds
may come in: that bound is a breakpoint, where the sum of infeasibilities falls more slowly. The
step passes breakpoints for as long as the sum still falls.
"""

import numpy as np

from farkas.linalg.vector import SparseVector
from farkas.lp.simplex.state import State
from farkas.native import clib, sorting
from farkas.native.arrays import View

NONE = -1
# A breakpoint's pivot should be at least this share of the largest one passed.
SAFE_SHARE = 0.1


class PrimalRatioTest:
    """After `choose`, the leaving variable stops at the bound that `leaving_move` leaves from.
    `longest` is the longest step that keeps every feasible variable within the tolerance."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.blockers: View = np.empty(self.state.num_rows, np.int32)
        self.breakpoints: View = np.empty(self.state.num_rows, np.int32)
        self.step: View = np.empty(self.state.num_rows)
        self.blocking_step: View = np.empty(self.state.num_rows)
        self.num_blockers = self.num_breakpoints = self.leaving_move = 0
        self.in_phase_one = False
        self.longest = 0.0

    def choose(
        self, column: SparseVector, move: int, slope: float, reach: float, bland: bool
    ) -> int:
        """The leaving slot; NONE if the entering variable can go its whole `reach` instead."""
        self.collect(column, move, 0.0 if bland else self.state.primal_tolerance)
        self.longest = min(self.longest, reach)
        slot = self.last_breakpoint(column, slope, bland)
        if slot != NONE:
            self.leaving_move = 1 if move * column.values[slot] < 0.0 else -1
        elif self.longest < reach:
            slot = self.first_blocker() if bland else self.largest_blocker(column)
            self.leaving_move = 1 if move * column.values[slot] > 0.0 else -1
        return slot

    def collect(self, column: SparseVector, move: int, allowance: float) -> None:
        least = self.state.least_pivot()
        longest = clib.INFINITY
        self.num_blockers = self.num_breakpoints = 0
        for k in range(column.count):
            slot = column.index[k]
            fall = move * column.values[slot]
            if abs(fall) < least:
                continue
            below = self.state.basic_value[slot] - self.state.basic_lower[slot]
            above = self.state.basic_upper[slot] - self.state.basic_value[slot]
            ahead = below if fall > 0.0 else above
            behind = above if fall > 0.0 else below
            penalty = self.state.cost[self.state.basic[slot]] if self.in_phase_one else 0.0
            if penalty * fall < 0.0:
                continue
            if penalty != 0.0:
                self.step[slot] = -behind / abs(fall)
                self.breakpoints[self.num_breakpoints] = slot
                self.num_breakpoints += 1
            if ahead <= longest * abs(fall) and ahead < clib.INFINITY:
                longest = min(longest, max(ahead + allowance, 0.0) / abs(fall))
                self.blocking_step[slot] = ahead / abs(fall)
                self.blockers[self.num_blockers] = slot
                self.num_blockers += 1
        self.longest = longest
        self.state.other_work += 5.0 * column.count

    def last_breakpoint(self, column: SparseVector, slope: float, bland: bool) -> int:
        """The breakpoint at which to stop, or NONE to pass them all."""
        count = 0
        for k in range(self.num_breakpoints):
            self.breakpoints[count] = self.breakpoints[k]
            count += self.step[self.breakpoints[k]] <= self.longest
        if count == 0:
            return NONE
        sorting.sort_by_key(self.breakpoints, 0, count, self.step)
        passed = 0
        largest = 0.0
        while passed < count and (passed == 0 or slope > self.state.dual_tolerance):
            pivot = abs(column.values[self.breakpoints[passed]])
            slope -= clib.INFINITY if bland else pivot
            largest = max(largest, pivot)
            passed += 1
        if slope > self.state.dual_tolerance and self.longest < clib.INFINITY:
            return NONE
        while abs(column.values[self.breakpoints[passed - 1]]) < SAFE_SHARE * largest:
            passed -= 1
        slot: int = self.breakpoints[passed - 1]
        return slot

    def largest_blocker(self, column: SparseVector) -> int:
        best: int = self.blockers[0]
        largest = 0.0
        for k in range(self.num_blockers):
            slot = self.blockers[k]
            if self.blocking_step[slot] <= self.longest and abs(column.values[slot]) > largest:
                best, largest = slot, abs(column.values[slot])
        return best

    def first_blocker(self) -> int:
        """Bland's choice among the ties."""
        best = NONE
        for k in range(self.num_blockers):
            slot = self.blockers[k]
            if self.blocking_step[slot] <= self.longest and (
                best == NONE or self.state.basic[slot] < self.state.basic[best]
            ):
                best = slot
        return best
