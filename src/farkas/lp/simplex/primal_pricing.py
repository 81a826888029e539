"""Projected steepest edge: the entering variable has the highest infeasibility^2 / weight.

A weight is the squared length of the variable's edge, counting only the variables of a reference
set: those that were nonbasic when the weights were last reset to 1. Unlike full edge lengths, such
weights cost nothing to start from any basis (Forrest and Goldfarb).
"""

from farkas.linalg.vector import PackedVector, SparseVector
from farkas.lp.simplex import tolerances
from farkas.lp.simplex.state import State
from farkas.lp.simplex.tournament import Tournament
from farkas.native.arrays import View, codes, floats

NONE = -1


class PrimalPricing:
    def __init__(self, state: State) -> None:
        self.state = state
        self.weight: View = floats(self.state.num_variables)
        self.in_reference: View = codes(self.state.num_variables)
        self.scores = Tournament(self.state.num_variables)
        self.projection = SparseVector(self.state.num_rows)

    def reset_weights(self) -> None:
        for j in range(self.state.num_variables):
            self.weight[j] = 1.0
            self.in_reference[j] = self.state.slot_of[j] == NONE

    def score_all(self) -> None:
        for j in range(self.state.num_variables):
            self.score(j)

    def score_row(self, row: PackedVector) -> None:
        for k in range(row.count):
            self.score(row.index[k])
        self.state.other_work += 3.0 * row.count

    def score(self, j: int) -> None:
        rate = -self.state.move[j] * self.state.reduced[j]
        if self.state.num_free > 0:
            rate = self.state.dual_infeasibility(j)
        counted = rate > self.state.dual_tolerance
        self.scores.score[j] = score = counted * rate * rate / self.weight[j]
        if score > self.scores.block_ceiling[j >> 5]:
            self.scores.set(j, score)

    def first_candidate(self) -> int:
        """Bland's choice."""
        for j in range(self.state.num_variables):
            if self.scores.score[j] > 0.0:
                return j
        return NONE

    def update_weights(
        self, entering: int, slot: int, column: SparseVector, row: PackedVector
    ) -> None:
        """Call before the basis changes."""
        self.projection.clear()
        own = length = 1.0 * self.in_reference[entering]
        for k in range(column.count):
            i = column.index[k]
            if self.in_reference[self.state.basic[i]]:
                self.projection.add(i, column.values[i])
                length += column.values[i] * column.values[i]
        self.state.lu.solve_transposed(self.projection)
        inverse = 1.0 / column.values[slot]
        products = 0
        for k in range(row.count):
            j = row.index[k]
            ratio = row.value[k] * inverse
            overlap = 0.0
            for e in range(self.state.matrix.start[j], self.state.matrix.start[j + 1]):
                i = self.state.matrix.index[e]
                overlap += self.state.matrix.value[e] * self.projection.values[i]
            products += self.state.matrix.start[j + 1] - self.state.matrix.start[j]
            least = max(self.in_reference[j] + own * ratio * ratio, tolerances.LEAST_WEIGHT)
            self.weight[j] = max(self.weight[j] + ratio * (ratio * length - 2.0 * overlap), least)
        leaving = self.state.basic[slot]
        self.weight[leaving] = max(length * inverse * inverse, tolerances.LEAST_WEIGHT)
        self.state.other_work += products + 6.0 * row.count + 3.0 * column.count
