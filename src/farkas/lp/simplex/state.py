"""A basis and the primal and dual solutions that belong to it.

The problem is taken as Ax + s = 0. Variables 0..n-1 are its columns; variable n + i is the logical
s_i, whose bounds are row i's sides negated. Each slot of the basis holds one variable.

A nonbasic variable sits at `value`, and `move` is the way it can go from there: +1 up from its
lower bound, -1 down from its upper bound, and 0 if it is fixed or free. A basic variable has 0 for
both, and its value and bounds are kept by slot. `cost`, `lower` and `upper` are what the pivots
work with, and may differ from the true ones by perturbations and shifts, or in phase 1.
"""

import numpy as np

from farkas.linalg.lu import LU
from farkas.linalg.vector import SparseVector
from farkas.lp.problem import Problem
from farkas.lp.simplex import tolerances
from farkas.lp.simplex.matrix import Matrix
from farkas.native import clib
from farkas.native.arrays import View, codes, floats, ints
from farkas.native.random import Random

NONE = -1
# Rejected pivots, singular bases and verdicts that new factors had to confirm: a method gives up
# after this many. While polishing they only show that the tolerance is below the noise.
MOST_TROUBLE = 100
MOST_TROUBLE_POLISHING = 5


class State:
    def __init__(self, problem: Problem) -> None:
        m, n = problem.num_rows, problem.num_columns
        self.num_rows, self.num_columns, self.num_variables = m, n, n + m
        self.matrix = Matrix(problem)
        self.true_cost: View = np.concatenate((problem.cost, floats(m)))
        self.true_lower: View = np.concatenate((problem.lower, -problem.row_upper))
        self.true_upper: View = np.concatenate((problem.upper, -problem.row_lower))
        self.cost: View = floats(n + m)
        self.lower: View = floats(n + m)
        self.upper: View = floats(n + m)
        self.value: View = floats(n + m)
        self.reduced: View = floats(n + m)
        self.move: View = codes(n + m)
        self.slot_of: View = ints(n + m, NONE)
        self.free: View = ints(n + m)
        self.num_free = 0
        self.basic: View = np.arange(n, n + m, dtype=np.int32)
        self.basic_value: View = floats(m)
        self.basic_lower: View = floats(m)
        self.basic_upper: View = floats(m)
        self.lu = LU(self.matrix.start, self.matrix.index, self.matrix.value, self.basic)
        self.primal_scratch = SparseVector(m)
        self.duals = SparseVector(m)
        self.random = Random(1)
        self.largest_value = self.largest_dual = 0.0
        self.most_noise = tolerances.WORKING
        self.set_tolerance(tolerances.WORKING)
        self.objective = 0.0
        self.iterations = self.trouble = 0
        self.other_work = 0.0
        self.factored = False
        self.costs_changed = self.bounds_changed = True
        for slot in range(self.num_rows):
            self.slot_of[self.num_columns + slot] = slot
        self.restore_costs()
        self.restore_bounds()

    def work(self) -> float:
        """Counted work so far; a unit takes about a nanosecond."""
        return self.other_work + self.lu.work()

    def is_stale(self) -> bool:
        """Whether it is time to factorise afresh."""
        return not self.factored or self.lu.is_stale(self.recomputing_work())

    def recomputing_work(self) -> float:
        entries: int = self.matrix.start[self.num_columns]
        return 8.0 * self.num_variables + entries

    def set_tolerance(self, tolerance: float) -> None:
        """Ask for a tolerance. A tight one is met only as far as the values' size allows."""
        self.tolerance = tolerance
        primal_noise = min(tolerances.NOISE * self.largest_value, self.most_noise)
        dual_noise = min(tolerances.NOISE * self.largest_dual, self.most_noise)
        self.primal_tolerance = max(tolerance, primal_noise)
        self.dual_tolerance = max(tolerance, dual_noise)

    def is_polishing(self) -> bool:
        return self.tolerance < tolerances.WORKING

    def is_in_trouble(self) -> bool:
        return self.trouble > (MOST_TROUBLE_POLISHING if self.is_polishing() else MOST_TROUBLE)

    def least_pivot(self) -> float:
        least = tolerances.FRESH_PIVOT if self.lu.updates < 10 else tolerances.WORN_PIVOT
        return min(least, self.tolerance)

    def restore_costs(self) -> None:
        for j in range(self.num_variables):
            self.cost[j] = self.true_cost[j]
        self.costs_changed = False

    def restore_bounds(self) -> None:
        for j in range(self.num_variables):
            self.lower[j], self.upper[j] = self.true_lower[j], self.true_upper[j]
        self.bounds_changed = False
        self.adopt_bounds()

    def adopt_bounds(self) -> None:
        """Follow a change of `lower` and `upper`, keeping each variable's side where it can."""
        self.num_free = 0
        for j in range(self.num_variables):
            slot = self.slot_of[j]
            if slot == NONE:
                self.place(j, self.move[j])
            else:
                self.basic_lower[slot], self.basic_upper[slot] = self.lower[j], self.upper[j]
            if self.is_free(j):
                self.free[self.num_free] = j
                self.num_free += 1

    def is_free(self, j: int) -> bool:
        return not (clib.isfinite(self.lower[j]) or clib.isfinite(self.upper[j]))

    def is_boxed(self, j: int) -> bool:
        return clib.isfinite(self.upper[j] - self.lower[j])

    def place(self, j: int, move: int) -> None:
        """Put a nonbasic variable at the bound that `move` leaves from, or else the nearer to 0."""
        lower, upper = self.lower[j], self.upper[j]
        if lower == upper:
            self.move[j], self.value[j] = 0, lower
        elif self.is_free(j):
            self.move[j], self.value[j] = 0, 0.0
        elif (
            (move > 0 and lower > -clib.INFINITY)
            or upper == clib.INFINITY
            or (move == 0 and abs(lower) <= abs(upper))
        ):
            self.move[j], self.value[j] = 1, lower
        else:
            self.move[j], self.value[j] = -1, upper

    def dual_infeasibility(self, j: int) -> float:
        """How fast the objective falls if variable j moves the best way that it may."""
        if self.move[j] == 0 and self.lower[j] == -clib.INFINITY:
            return clib.fabs(self.reduced[j])
        rate: float = -self.move[j] * self.reduced[j]
        return rate

    def primal_infeasibility(self, slot: int) -> float:
        """How far the slot's variable is outside its bounds; negative if it is inside."""
        value = self.basic_value[slot]
        excess: float = max(self.basic_lower[slot] - value, value - self.basic_upper[slot])
        return excess

    def is_primal_feasible(self) -> bool:
        for slot in range(self.num_rows):
            if self.primal_infeasibility(slot) > self.primal_tolerance:
                return False
        return True

    def is_dual_feasible(self) -> bool:
        for j in range(self.num_variables):
            if self.dual_infeasibility(j) > self.dual_tolerance:
                return False
        return True

    def seat(self, j: int, slot: int) -> None:
        """Record that a nonbasic variable now holds the slot."""
        self.basic[slot] = j
        self.slot_of[j] = slot
        self.move[j], self.value[j], self.reduced[j] = 0, 0.0, 0.0
        self.basic_lower[slot], self.basic_upper[slot] = self.lower[j], self.upper[j]
        self.matrix.mark_basic(j)

    def unseat(self, j: int, move: int) -> None:
        self.slot_of[j] = NONE
        self.place(j, move)
        self.matrix.mark_nonbasic(j)

    def exchange(self, entering: int, slot: int, move: int, pivot: float) -> None:
        """Pivot, after `solve_entering` and `solve_leaving`; `move` places the leaving variable."""
        self.unseat(self.basic[slot], move)
        self.seat(entering, slot)
        self.factored = self.lu.update(slot, pivot)
        self.iterations += 1
        self.other_work += 1000

    def factorize(self) -> int:
        """Make the factors fresh. Returns how many dependent columns had to leave the basis."""
        if self.factored and self.lu.updates == 0:
            return 0
        rejected = self.lu.factorize()
        self.factored = True
        if rejected:
            for k in range(rejected):
                self.unseat(self.lu.rejected[k], 0)
            for slot in range(self.num_rows):
                if self.slot_of[self.basic[slot]] != slot:
                    self.seat(self.basic[slot], slot)
        return rejected

    def compute_basic_values(self) -> None:
        """x_B = -B^-1 N x_N, and with it the objective."""
        self.primal_scratch.clear()
        objective = largest = 0.0
        for j in range(self.num_variables):
            if self.value[j] != 0.0:
                self.matrix.add_column(j, -self.value[j], self.primal_scratch)
                objective += self.cost[j] * self.value[j]
        self.lu.solve(self.primal_scratch)
        for slot in range(self.num_rows):
            self.basic_value[slot] = self.primal_scratch.values[slot]
            objective += self.cost[self.basic[slot]] * self.basic_value[slot]
            if self.basic[slot] < self.num_columns:
                largest = max(largest, abs(self.basic_value[slot]))
        self.objective, self.largest_value = objective, largest
        self.set_tolerance(self.tolerance)
        self.other_work += 2.0 * self.num_variables

    def compute_reduced_costs(self) -> None:
        """y = B^-T c_B and d = c - [A I]'y."""
        self.duals.clear()
        for slot in range(self.num_rows):
            if self.cost[self.basic[slot]] != 0.0:
                self.duals.add(slot, self.cost[self.basic[slot]])
        self.lu.solve_transposed(self.duals)
        for j in range(self.num_variables):
            self.reduced[j] = self.cost[j]
        self.largest_dual = 0.0
        for r in range(self.duals.count):
            i = self.duals.index[r]
            y = self.duals.values[i]
            self.largest_dual = max(self.largest_dual, abs(y))
            self.reduced[self.num_columns + i] -= y
            for k in range(self.matrix.row_start[i], self.matrix.row_split[i]):
                self.reduced[self.matrix.row_index[k]] -= y * self.matrix.row_value[k]
        for slot in range(self.num_rows):
            self.reduced[self.basic[slot]] = 0.0
        self.set_tolerance(self.tolerance)
        self.other_work += 0.5 * self.recomputing_work()

    def solve_column(self, j: int, column: SparseVector) -> None:
        """The tableau's column for a variable that may enter."""
        column.clear()
        self.matrix.add_column(j, 1.0, column)
        self.lu.solve_entering(column)

    def is_sound(self, by_row: float, by_column: float) -> bool:
        """Whether a pivot that was computed both ways can be taken."""
        limit = tolerances.PIVOT_DRIFT if self.lu.updates else tolerances.PIVOT_DISAGREEMENT
        if abs(by_row - by_column) < limit * min(abs(by_row), abs(by_column)):
            return True
        if self.lu.updates < 20:
            self.lu.prefer_stability()
        return False
