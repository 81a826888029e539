"""Dual steepest edge: the leaving row has the highest infeasibility^2 / weight.

The weight of a slot is the squared norm of its row of B^-1, kept by the update of Forrest and
Goldfarb. For a basis that was handed in, weights start at 1 and are corrected as rows are chosen.
Basic values change only through this class while the dual simplex runs, so the scores are current.
"""

from farkas.linalg.vector import SparseVector
from farkas.lp.simplex import tolerances
from farkas.lp.simplex.state import State
from farkas.lp.simplex.tournament import Tournament
from farkas.native.arrays import View, floats

# A row whose true weight is this many times its recorded one was chosen by mistake.
MISJUDGED = 4.0


class DualPricing:
    def __init__(self, state: State) -> None:
        self.state = state
        self.weight: View = floats(self.state.num_rows, 1.0)
        self.scores = Tournament(self.state.num_rows)
        self.tau = SparseVector(self.state.num_rows)

    def score_all(self) -> None:
        for slot in range(self.state.num_rows):
            self.score(slot)

    def score(self, slot: int) -> None:
        value = self.state.basic_value[slot]
        excess = max(self.state.basic_lower[slot] - value, value - self.state.basic_upper[slot])
        counted = excess > self.state.primal_tolerance
        excess = max(excess, 0.0)
        self.scores.score[slot] = score = counted * excess * excess / self.weight[slot]
        if score > self.scores.block_ceiling[slot >> 5]:
            self.scores.set(slot, score)

    def confirm(self, slot: int, rho: SparseVector) -> bool:
        """Take the slot's weight from its row of B^-1; False if another row should be sought."""
        recorded: float = self.weight[slot]
        weight = self.weight[slot] = max(rho.squared_norm(), tolerances.LEAST_WEIGHT)
        self.score(slot)
        return weight <= MISJUDGED * recorded

    def subtract(self, change: SparseVector) -> None:
        """Subtract a vector from the basic values."""
        for k in range(change.count):
            slot = change.index[k]
            self.state.basic_value[slot] -= change.values[slot]
            self.score(slot)
        self.state.other_work += 3.0 * change.count

    def advance(self, leaving: int, rho: SparseVector, column: SparseVector, step: float) -> None:
        """Update values and weights for a pivot in which the entering variable moves by `step`.

        The leaving slot's own value and score are left for the caller to set.
        """
        self.tau.copy_from(rho)
        self.state.lu.solve(self.tau)
        pivot = column.values[leaving]
        new_weight = self.weight[leaving] / (pivot * pivot)
        factor = -2.0 / pivot
        for k in range(column.count):
            slot = column.index[k]
            alpha = column.values[slot]
            change = alpha * (alpha * new_weight + factor * self.tau.values[slot])
            self.weight[slot] = max(self.weight[slot] + change, tolerances.LEAST_WEIGHT)
            self.state.basic_value[slot] -= step * alpha
            self.score(slot)
        self.weight[leaving] = max(new_weight, tolerances.LEAST_WEIGHT)
        self.state.other_work += 4.0 * column.count
