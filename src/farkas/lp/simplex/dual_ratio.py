"""The dual ratio test, with bound flipping and Harris's tolerance.

As the dual step grows, the reduced cost of each candidate reaches zero at slack / alpha. A boxed
candidate can be passed by flipping it to its other bound, which takes alpha * range off the slope
of the dual objective; the slope starts as the leaving row's infeasibility. Candidates are passed
in groups that tie within the tolerance, until the slope is used up. The largest alpha of the last
group enters, or of an earlier group if that would be a much safer pivot.
"""

import numpy as np

from farkas.linalg.vector import PackedVector
from farkas.lp.simplex.state import State
from farkas.native import clib
from farkas.native.arrays import View

NONE = -1
# A pivot should be at least this share of the largest one passed, or of 10 if that is smaller.
SAFE_SHARE = 0.03
# With more candidates than this, those far beyond the step are set aside before grouping.
MANY = 30
# With more than this left, grouping could take quadratic time, so the step is found by bisection.
VERY_MANY = 1000


class DualRatioTest:
    """After `choose`, the first `num_flips` of `variable` are to be flipped, and `pivot` is the
    entering variable's entry in the pivot row."""

    def __init__(self, state: State) -> None:
        self.state = state
        size = self.state.num_variables + 1
        self.variable: View = np.empty(size, np.int32)
        self.alpha: View = np.empty(size)
        self.slack: View = np.empty(size)
        self.group_end: View = np.empty(size, np.int32)
        self.count = self.num_flips = self.passed = 0
        self.pivot = 0.0

    def choose(self, row: PackedVector, excess: float) -> int:
        """The entering variable, or NONE. `excess` is negative below the lower bound."""
        sign = clib.copysign(1.0, excess)
        self.let_free_variables_move(row, sign)
        self.collect(row, sign, abs(excess))
        entering = NONE
        if self.count > 0:
            if self.count > MANY:
                self.narrow(abs(excess))
            best = self.safest(self.form_groups(self.bisect(abs(excess))))
            entering = self.variable[best]
            self.pivot = sign * self.state.move[entering] * self.alpha[best]
        for k in range(self.state.num_free):
            self.state.move[self.state.free[k]] = 0
        return entering

    def let_free_variables_move(self, row: PackedVector, sign: float) -> None:
        """Give each nonbasic free variable, for now, the direction that makes it a candidate."""
        count = 0
        for k in range(self.state.num_free):
            j = self.state.free[k]
            self.state.free[count] = j
            count += self.state.slot_of[j] == NONE  # a free variable never leaves the basis
        self.state.num_free = count
        if count > 0:
            for k in range(row.count):
                j = row.index[k]
                if self.state.lower[j] == -clib.INFINITY and self.state.upper[j] == clib.INFINITY:
                    self.state.move[j] = 1 if sign * row.value[k] > 0.0 else -1

    def collect(self, row: PackedVector, sign: float, slope: float) -> None:
        """Find the candidates, less those beyond one that can never be passed."""
        least, tolerance = self.state.least_pivot(), self.state.dual_tolerance
        limit = 1e100
        count = 0
        for k in range(row.count):
            j = row.index[k]
            move = self.state.move[j]
            alpha = sign * move * row.value[k]
            slack = move * self.state.reduced[j]
            if min(limit * alpha - slack, alpha - least) >= 0.0:
                self.variable[count], self.alpha[count], self.slack[count] = j, alpha, slack
                count += 1
                if alpha * (self.state.upper[j] - self.state.lower[j]) >= slope:
                    limit = min(limit, max(slack + tolerance, 0.0) / alpha)
        self.count = count
        self.count = self.gather(0, limit)

    def gather(self, first: int, step: float) -> int:
        """Move the candidates that a step reaches to the front; returns where they end."""
        end = first
        for k in range(first, self.count):
            if self.slack[k] <= step * self.alpha[k]:
                self.variable[k], self.variable[end] = self.variable[end], self.variable[k]
                self.alpha[k], self.alpha[end] = self.alpha[end], self.alpha[k]
                self.slack[k], self.slack[end] = self.slack[end], self.slack[k]
                end += 1
        self.state.other_work += 2.0 * (self.count - first)
        return end

    def longest_step(self, first: int) -> float:
        """The longest step that keeps the candidates from `first` on within the tolerance."""
        step = clib.INFINITY
        for k in range(first, self.count):
            step = min(step, (max(self.slack[k], 0.0) + self.state.dual_tolerance) / self.alpha[k])
        return step * (1.0 + 1e-15)  # so that rounding cannot exclude the candidate that set it

    def slope_lost(self, first: int, end: int) -> float:
        lost = 0.0
        for k in range(first, end):
            j = self.variable[k]
            lost += self.alpha[k] * (self.state.upper[j] - self.state.lower[j])
        return lost

    def narrow(self, slope: float) -> None:
        first = 0
        while slope > 0.0 and first < self.count:
            end = self.gather(first, 4.0 * self.longest_step(first))
            slope -= self.slope_lost(first, end)
            first = end if end > first else self.count
        self.count = first

    def bisect(self, slope: float) -> float:
        """Pass or set aside candidates in bulk; the first `passed` flip. Returns the slope left."""
        self.passed = 0
        while self.count - self.passed > VERY_MANY:
            middle = (self.passed + self.count) // 2
            end = self.gather(self.passed, self.slack[middle] / self.alpha[middle])
            if end == self.count or end == self.passed:
                break
            lost = self.slope_lost(self.passed, end)
            if lost < slope:
                self.passed, slope = end, slope - lost
            else:
                self.count = end
        return slope

    def form_groups(self, slope: float) -> int:
        groups, first = 0, self.passed
        while slope > 0.0 and first < self.count:
            end = max(self.gather(first, self.longest_step(first)), first + 1)
            slope -= self.slope_lost(first, end)
            self.group_end[groups] = first = end
            groups += 1
        return groups

    def safest(self, groups: int) -> int:
        """The place of the candidate that enters. All groups before its own are flipped."""
        safe = SAFE_SHARE * min(
            self.alpha[self.largest(self.passed, self.group_end[groups - 1])], 10.0
        )
        while True:
            groups -= 1
            self.num_flips = self.group_end[groups - 1] if groups > 0 else self.passed
            best = self.largest(self.num_flips, self.group_end[groups])
            if self.alpha[best] >= safe or groups == 0:
                return best

    def largest(self, first: int, end: int) -> int:
        best = first
        for k in range(first + 1, end):
            if self.alpha[k] > self.alpha[best]:
                best = k
        return best
