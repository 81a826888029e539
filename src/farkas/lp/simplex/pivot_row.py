"""One row of the tableau: rho = B^-T e, and alpha_j = rho . a_j for the nonbasic variables j."""

from farkas.linalg import precision
from farkas.linalg.vector import PackedVector, SparseVector
from farkas.lp.simplex.state import State
from farkas.native.arrays import View, floats


class PivotRow:
    """`alpha` lists the nonzeros by variable. `sums` is all zero between calls."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.rho = SparseVector(self.state.num_rows)
        self.alpha = PackedVector(self.state.num_variables)
        self.sums: View = floats(self.state.num_columns)

    def compute(self, slot: int) -> None:
        self.state.lu.solve_leaving(slot, self.rho)
        self.multiply()

    def multiply(self) -> None:
        """Compute `alpha` from `rho`."""
        products = 0
        for r in range(self.rho.count):
            i = self.rho.index[r]
            products += self.state.matrix.row_split[i] - self.state.matrix.row_start[i]
        if 2 * products < self.state.num_columns:
            self.multiply_sparse()
            self.state.other_work += 2.0 * products
        else:
            self.multiply_dense()
            self.state.other_work += 0.7 * (products + self.state.num_columns)
        count = self.alpha.count
        for r in range(self.rho.count):
            i = self.rho.index[r]
            self.alpha.index[count] = self.state.num_columns + i
            self.alpha.value[count] = self.rho.values[i]
            count += self.state.slot_of[self.state.num_columns + i] < 0
        self.alpha.count = count
        self.state.other_work += 8.0 * self.rho.count + 3.0 * count

    def multiply_sparse(self) -> None:
        """List each sum as it is first touched. One that cancels may be listed again: harmless,
        since reading a sum clears it."""
        touched = count = 0
        for r in range(self.rho.count):
            i = self.rho.index[r]
            factor = self.rho.values[i]
            for k in range(self.state.matrix.row_start[i], self.state.matrix.row_split[i]):
                j = self.state.matrix.row_index[k]
                self.alpha.index[touched] = j
                touched += self.sums[j] == 0.0
                self.sums[j] += factor * self.state.matrix.row_value[k]
        for k in range(touched):
            count = self.pack(self.alpha.index[k], count)
        self.alpha.count = count

    def multiply_dense(self) -> None:
        for r in range(self.rho.count):
            i = self.rho.index[r]
            factor = self.rho.values[i]
            for k in range(self.state.matrix.row_start[i], self.state.matrix.row_split[i]):
                self.sums[self.state.matrix.row_index[k]] += factor * self.state.matrix.row_value[k]
        count = 0
        for j in range(self.state.num_columns):
            count = self.pack(j, count)
        self.alpha.count = count

    def pack(self, j: int, count: int) -> int:
        """Move a sum to `alpha`, which has `count` entries; returns the new count."""
        value: float = self.sums[j]
        self.sums[j] = 0.0
        self.alpha.index[count] = j
        self.alpha.value[count] = value
        return count + (abs(value) > precision.NEGLIGIBLE)

    def subtract_from_reduced_costs(self, factor: float) -> None:
        if factor != 0.0:
            for k in range(self.alpha.count):
                self.state.reduced[self.alpha.index[k]] -= factor * self.alpha.value[k]
