"""Dives: round one fractional column, solve again, and go on until the point is integral.

A rule says which literal to raise next (Berthold, 2006). A step that fails is taken the other way
once, and a second failure ends the dive.
"""

import cython

from farkas.mip import domain as domains
from farkas.mip import outcomes
from farkas.mip.heuristics.rounding import Rounding
from farkas.mip.subproblem import Subproblem
from farkas.native import clib
from farkas.native.arrays import Floats, View
from farkas.native.random import Random

VECTOR_LENGTH, LOCKS, PSEUDOCOST, GUIDED, UPWARD = range(5)
NUM_RULES = 5

STEP_ITERATIONS = 1000


class Diving:
    def __init__(self, subproblem: Subproblem) -> None:
        self.subproblem = subproblem
        self.domain = subproblem.domain
        self.rounding = Rounding(subproblem)
        self.random = Random(1)
        self.guide: View = self.subproblem.candidate
        self.dives = self.rule = 0

    def dive(self, guide: Floats, budget: int) -> None:
        """Dive from the solved subproblem by the next rule, and put its bounds and basis back."""
        self.guide = guide
        self.rule = self.dives % NUM_RULES
        self.dives += 1
        size, deadline = self.domain.size, self.subproblem.work() + budget
        with cython.nogil:
            self.subproblem.lp.mark()
            while self.subproblem.num_fractional > 0 and self.subproblem.work() < deadline:
                self.rounding.round_freely()
                if self.domain.is_crowded() or not self.step():
                    break
            if self.subproblem.num_fractional == 0:
                self.subproblem.offer(self.subproblem.lp.x, self.subproblem.lp.objective)
            self.domain.undo(size)
            self.subproblem.lp.rewind()

    def step(self) -> bool:
        literal = self.choose()
        value = clib.ceil(self.level(literal))
        size = self.domain.size
        if self.try_bound(literal, value):
            return True
        self.domain.undo(size)
        return self.try_bound(literal ^ 1, 1.0 - value)

    def try_bound(self, literal: int, value: float) -> bool:
        if not self.domain.decide(literal, value):
            return False
        return self.subproblem.evaluate(STEP_ITERATIONS) == outcomes.SOLVED

    def level(self, literal: int) -> float:
        value: float = self.subproblem.lp.x[literal >> 1]
        return -value if literal & 1 else value

    def choose(self) -> int:
        best, chosen = clib.INFINITY, domains.NONE
        for k in range(2 * self.subproblem.num_fractional):
            literal = 2 * self.subproblem.fractional[k >> 1] + (k & 1)
            penalty = self.penalty(literal) * (1.0 + 0.1 * self.random.uniform())
            if penalty < best or chosen == domains.NONE:
                best, chosen = penalty, literal
        return chosen

    def penalty(self, literal: int) -> float:
        """How bad the rule finds raising this literal."""
        level = self.level(literal)
        distance = clib.ceil(level) - level
        locks, opposite_locks = self.rounding.locks(literal), self.rounding.locks(literal ^ 1)
        if self.rule == VECTOR_LENGTH:
            cost: float = self.subproblem.cost[literal >> 1]
            against = (cost < 0.0) != (literal & 1 == 1)
            harm = distance * (clib.fabs(cost) + 1e-6) / (1.0 + locks + opposite_locks)
            return clib.INFINITY if against else harm
        if self.rule == LOCKS:
            return locks + distance + (1e6 if min(locks, opposite_locks) == 0 else 0.0)
        if self.rule == PSEUDOCOST:
            gain = self.subproblem.pseudocosts.expected_gain(literal, distance)
            avoided = self.subproblem.pseudocosts.expected_gain(literal ^ 1, 1.0 - distance)
            return clib.sqrt(distance) * (gain + 1e-9) / (avoided + 1e-9)
        if self.rule == GUIDED:
            target = -self.guide[literal >> 1] if literal & 1 else self.guide[literal >> 1]
            return distance if target >= level else 1.0 + distance
        return distance + (literal & 1)
