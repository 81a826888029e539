"""One row of the tableau: rho = B^-T e, and alpha_j = rho . a_j for the nonbasic variables j."""

from farkas.linalg import precision
from farkas.linalg.vector import PackedVector, SparseVector
from farkas.lp.simplex.state import State
from farkas.native.arrays import View, cache_penalty, floats


class PivotRow:
    """`alpha` lists the nonzeros by variable. `sums` is all zero between calls."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.rho = SparseVector(self.state.num_rows)
        self.alpha = PackedVector(self.state.num_variables)
        self.sums: View = floats(self.state.num_columns)
        self.penalty = cache_penalty(self.state.num_columns // 8)

    def compute(self, slot: int) -> None:
        self.state.lu.solve_leaving(slot, self.rho)
        self.multiply()

    def multiply(self) -> None:
        """Compute `alpha` from `rho`."""
        products = 0
        for r in range(self.rho.count):
            i = self.rho.index[r]
            products += self.state.matrix.row_split[i] - self.state.matrix.row_start[i]
        by_rows = self.penalty * (8.0 * self.rho.count + 1.5 * products)
        by_columns = 0.4 * self.state.matrix.blocks.nonbasic_entries + 0.7 * self.state.num_columns
        if by_rows < by_columns:
            self.multiply_by_rows()
        else:
            self.state.matrix.blocks.multiply(self.rho, self.alpha)
        self.state.other_work += min(by_rows, by_columns)
        count = self.alpha.count
        for r in range(self.rho.count):
            i = self.rho.index[r]
            self.alpha.index[count] = self.state.num_columns + i
            self.alpha.value[count] = self.rho.values[i]
            count += self.state.slot_of[self.state.num_columns + i] < 0
        self.alpha.count = count
        self.state.other_work += 2.0 * (self.rho.count + count)

    def multiply_by_rows(self) -> None:
        """List each sum as it is first touched, then pack them. The 1e-100 keeps a sum that
        cancels from being listed twice."""
        touched = count = 0
        for r in range(self.rho.count):
            i = self.rho.index[r]
            factor = self.rho.values[i]
            for k in range(self.state.matrix.row_start[i], self.state.matrix.row_split[i]):
                j = self.state.matrix.row_index[k]
                self.alpha.index[touched] = j
                touched += self.sums[j] == 0.0
                self.sums[j] = (self.sums[j] + factor * self.state.matrix.row_value[k]) + 1e-100
        for k in range(touched):
            j = self.alpha.index[k]
            value = self.sums[j]
            self.sums[j] = 0.0
            self.alpha.index[count] = j
            self.alpha.value[count] = value
            count += abs(value) > precision.NEGLIGIBLE
        self.alpha.count = count

    def subtract_from_reduced_costs(self, factor: float) -> None:
        if factor != 0.0:
            for k in range(self.alpha.count):
                self.state.reduced[self.alpha.index[k]] -= factor * self.alpha.value[k]
