"""The primal simplex method.

Phase 1 minimises the sum of infeasibilities: the working cost of a basic variable is +1 above its
bounds, -1 below them, and else 0. In phase 2 the basis stays feasible for the working bounds,
which are shifted where rounding or Harris's tolerance has carried a variable past them, and are
widened at random when pivots stall. With `bland` set, it follows Bland's rule, which cannot cycle.
"""

from farkas.linalg.vector import SparseVector
from farkas.lp.simplex import tolerances, verdict
from farkas.lp.simplex.pivot_row import PivotRow
from farkas.lp.simplex.primal_pricing import PrimalPricing
from farkas.lp.simplex.primal_ratio import PrimalRatioTest
from farkas.lp.simplex.state import State
from farkas.native import clib

NONE = -1
# Pivots in a row that do not move, before bounds are widened (again).
STALL = 20
# An infeasibility of more than this many tolerances is no rounding error: back to phase 1.
LARGEST_SHIFT = 1000.0


class PrimalSimplex:
    """`fresh` says that no pivot has been made since values were computed from new factors."""

    def __init__(self, state: State, row: PivotRow, column: SparseVector) -> None:
        self.state = state
        self.row = row
        self.column = column
        self.pricing = PrimalPricing(state)
        self.ratio_test = PrimalRatioTest(state)
        self.cost_change = PivotRow(state)
        self.fresh = self.must_rebuild = self.has_set_aside = self.bland = False
        self.num_infeasible = self.stalled = self.move = 0
        self.entering = NONE

    def start(self) -> None:
        """Begin from a basis with true bounds."""
        self.stalled = self.state.trouble = 0
        self.ratio_test.in_phase_one = True
        self.pricing.reset_weights()
        self.rebuild()

    def run(self, work_limit: float, iteration_limit: int) -> int:
        """Pivot until a verdict holds on new factors."""
        while self.state.work() < work_limit and self.state.iterations < iteration_limit:
            if self.must_rebuild or self.state.is_stale():
                self.rebuild()
            if self.state.is_in_trouble():
                return verdict.FAILED
            result = self.iterate()
            if result == verdict.RUNNING:
                continue
            if self.fresh and not (self.has_set_aside and result != verdict.UNBOUNDED):
                return result
            self.must_rebuild = True
            self.state.trouble += 1
        return verdict.RUNNING

    def iterate(self) -> int:
        """Make one pivot. After INFEASIBLE the state's duals are the proof; after UNBOUNDED,
        `entering`, `move` and the column give the ray."""
        entering = self.pricing.first_candidate() if self.bland else self.pricing.scores.winner()
        if entering == NONE:
            return verdict.INFEASIBLE if self.ratio_test.in_phase_one else verdict.OPTIMAL
        self.entering = entering
        self.move = -1 if self.state.reduced[entering] > 0.0 else 1
        self.state.solve_column(entering, self.column)
        reach = self.state.upper[entering] - self.state.lower[entering]
        slope = abs(self.state.reduced[entering])
        slot = self.ratio_test.choose(self.column, self.move, slope, reach, self.bland)
        if slot != NONE:
            self.row.compute(slot)
            by_row = self.state.matrix.dot_column(entering, self.row.rho)
            if self.state.is_sound(by_row, self.column.values[slot]):
                self.pivot(slot)
            else:
                self.reject()
        elif reach < clib.INFINITY:
            self.flip(reach)
        elif self.ratio_test.in_phase_one:
            self.reject()
        else:
            return verdict.UNBOUNDED
        return verdict.RUNNING

    def advance(self, step: float) -> None:
        for k in range(self.column.count):
            slot = self.column.index[k]
            self.state.basic_value[slot] -= step * self.column.values[slot]
        self.state.objective += step * self.state.reduced[self.entering]
        self.fresh = False

    def flip(self, reach: float) -> None:
        self.advance(self.move * reach)
        self.state.place(self.entering, -self.move)
        self.state.iterations += 1
        self.pricing.score(self.entering)
        self.update_penalties()

    def pivot(self, slot: int) -> None:
        entering, leaving = self.entering, self.state.basic[slot]
        pivot = self.column.values[slot]
        step = self.distance_to_bound(slot) / pivot
        if step * self.move < 0.0:
            self.shift_bound(slot, self.ratio_test.leaving_move, 0.0)
            step = 0.0
        self.advance(step)
        dual_step = self.state.reduced[entering] / pivot
        self.pricing.update_weights(entering, slot, self.column, self.row.alpha)
        self.row.subtract_from_reduced_costs(dual_step)
        self.state.basic_value[slot] = self.state.value[entering] + step
        self.state.exchange(entering, slot, self.ratio_test.leaving_move, pivot)
        self.state.reduced[leaving] = -dual_step
        if self.ratio_test.in_phase_one and self.state.cost[leaving] != 0.0:
            self.state.reduced[leaving] -= self.state.cost[leaving]
            self.state.cost[leaving] = 0.0
            self.num_infeasible -= 1
        self.pricing.score_row(self.row.alpha)
        self.pricing.score(entering)
        self.pricing.score(leaving)
        self.update_penalties()
        self.stalled = self.stalled + 1 if abs(step) < 1e-12 else 0
        if self.stalled > STALL and not self.bland:
            self.stalled = 0
            self.widen_bounds()

    def distance_to_bound(self, slot: int) -> float:
        to_lower: float = self.state.basic_value[slot] - self.state.basic_lower[slot]
        to_upper: float = self.state.basic_value[slot] - self.state.basic_upper[slot]
        return to_lower if self.ratio_test.leaving_move > 0 else to_upper

    def reject(self) -> None:
        """Try again on new factors; if they are new, set the variable aside for now."""
        if self.state.lu.updates > 0:
            self.must_rebuild = True
        else:
            self.pricing.scores.set(self.entering, 0.0)
            self.has_set_aside = True
            self.state.trouble += 1

    def shift_bound(self, slot: int, side: int, margin: float) -> None:
        """Put a basic variable's lower (+1) or upper (-1) bound this far beyond its value."""
        j = self.state.basic[slot]
        bound = self.state.basic_value[slot] - side * margin
        fixed = self.state.lower[j] == self.state.upper[j]
        if side > 0 or fixed:
            self.state.lower[j] = self.state.basic_lower[slot] = bound
        if side < 0 or fixed:
            self.state.upper[j] = self.state.basic_upper[slot] = bound
        self.state.bounds_changed = True

    def widen_bounds(self) -> None:
        """Give room to each basic variable that sits at a bound. Fixed ones leave for good."""
        size = self.state.primal_tolerance * tolerances.BOUND_PERTURBATION / tolerances.WORKING
        for slot in range(self.state.num_rows):
            value = self.state.basic_value[slot]
            if self.state.basic_lower[slot] < self.state.basic_upper[slot]:
                margin = size * (1.0 + abs(value)) * (1.0 + self.state.random.uniform())
                if abs(value - self.state.basic_lower[slot]) <= self.state.primal_tolerance:
                    self.shift_bound(slot, 1, margin)
                if abs(value - self.state.basic_upper[slot]) <= self.state.primal_tolerance:
                    self.shift_bound(slot, -1, margin)
        self.state.other_work += 5.0 * self.state.num_rows

    def penalty(self, slot: int) -> float:
        value = self.state.basic_value[slot]
        if value < self.state.basic_lower[slot] - self.state.primal_tolerance:
            return -1.0
        return 1.0 if value > self.state.basic_upper[slot] + self.state.primal_tolerance else 0.0

    def update_penalties(self) -> None:
        """In phase 1, follow the variables that came within their bounds in the last step."""
        if not (self.ratio_test.in_phase_one and self.state.factored):
            return
        self.cost_change.rho.clear()
        for k in range(self.column.count):
            slot = self.column.index[k]
            j = self.state.basic[slot]
            old = self.state.cost[j]
            if old != 0.0 and self.penalty(slot) != old:
                self.state.cost[j] = 0.0
                self.num_infeasible -= 1
                self.cost_change.rho.add(slot, -old)
        if self.num_infeasible == 0:
            self.must_rebuild = True
        elif self.cost_change.rho.count > 0:
            self.state.lu.solve_transposed(self.cost_change.rho)
            self.cost_change.multiply()
            self.cost_change.subtract_from_reduced_costs(1.0)
            self.pricing.score_row(self.cost_change.alpha)

    def rebuild(self) -> None:
        if self.state.factorize() > 0:
            self.state.lu.prefer_stability()
            self.state.adopt_bounds()
            self.pricing.reset_weights()
            self.state.trouble += 1
        self.state.compute_basic_values()
        if not self.ratio_test.in_phase_one:
            self.shift_away_rounding()
        self.choose_costs()
        self.state.compute_reduced_costs()
        self.pricing.score_all()
        self.fresh = True
        self.must_rebuild = self.has_set_aside = False

    def shift_away_rounding(self) -> None:
        for slot in range(self.state.num_rows):
            excess = self.state.primal_infeasibility(slot)
            if self.state.primal_tolerance < excess < LARGEST_SHIFT * self.state.primal_tolerance:
                self.shift_bound(slot, 1 if self.penalty(slot) < 0.0 else -1, 0.0)

    def choose_costs(self) -> None:
        """Take the penalties of phase 1 or, if the basis is feasible, the true costs."""
        was_in_phase_one = self.ratio_test.in_phase_one
        self.ratio_test.in_phase_one = not self.state.is_primal_feasible()
        if not self.ratio_test.in_phase_one:
            self.state.restore_costs()
            return
        self.state.trouble += not was_in_phase_one
        self.state.costs_changed = True
        self.num_infeasible = 0
        for j in range(self.state.num_variables):
            slot = self.state.slot_of[j]
            self.state.cost[j] = 0.0 if slot == NONE else self.penalty(slot)
            self.num_infeasible += self.state.cost[j] != 0.0
