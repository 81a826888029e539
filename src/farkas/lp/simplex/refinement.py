"""Reads an answer off the final basis, accurate to nearly the last digit.

One step of iterative refinement does it: the residuals of Ax + s = 0 and of B'y = c_B are computed
in twice the working precision, and their solutions are added as corrections.
"""

from farkas.linalg.vector import SparseVector
from farkas.lp.simplex.engine import Simplex
from farkas.native import accurate
from farkas.native.arrays import Floats, View, floats

NONE = -1


class Refinement:
    def __init__(self, simplex: Simplex) -> None:
        self.simplex = simplex
        self.state = self.simplex.state
        self.high: View = floats(self.state.num_rows)
        self.low: View = floats(self.state.num_rows)
        self.correction = SparseVector(self.state.num_rows)

    def point(self) -> Floats:
        values = floats(self.state.num_variables)
        self.read_point(values)
        return values[: self.state.num_columns]

    def ray(self) -> Floats:
        values = floats(self.state.num_variables)
        values[self.simplex.primal.entering] = self.simplex.primal.move
        self.correct_basic_values(values)
        self.correct_basic_values(values)
        return values[: self.state.num_columns]

    def duals(self) -> Floats:
        y = floats(self.state.num_rows)
        self.read_duals(y)
        return y

    def farkas_vector(self) -> Floats:
        y = floats(self.state.num_rows)
        self.read_farkas_vector(y)
        return y

    def read_point(self, values: View) -> None:
        for j in range(self.state.num_variables):
            values[j] = self.simplex.value(j)
        self.correct_basic_values(values)

    def read_duals(self, y: View) -> None:
        for i in range(self.state.num_rows):
            y[i] = self.state.duals.values[i]
        self.correct_duals(y)

    def read_farkas_vector(self, y: View) -> None:
        """The vector solves B'y = c_B for costs of 0, 1 and -1, which rounding gives back."""
        for i in range(self.state.num_rows):
            y[i] = self.simplex.farkas_entry(i)
        self.correction.load(y)
        for slot in range(self.state.num_rows):
            j = self.state.basic[slot]
            product = self.state.matrix.dot_column(j, self.correction)
            self.state.cost[j] = 0.0 if abs(product) < 0.5 else 1.0 if product > 0.0 else -1.0
        self.state.costs_changed = True
        self.correct_duals(y)

    def correct_basic_values(self, values: View) -> None:
        for i in range(self.state.num_rows):
            self.high[i] = self.low[i] = 0.0
        for j in range(self.state.num_variables):
            if values[j] != 0.0:
                for k in range(self.state.matrix.start[j], self.state.matrix.start[j + 1]):
                    i = self.state.matrix.index[k]
                    self.subtract(i, self.state.matrix.value[k], values[j])
        scale = self.load_residual()
        self.state.lu.solve(self.correction)
        for slot in range(self.state.num_rows):
            values[self.state.basic[slot]] += scale * self.correction.values[slot]

    def correct_duals(self, y: View) -> None:
        for slot in range(self.state.num_rows):
            j = self.state.basic[slot]
            self.high[slot], self.low[slot] = self.state.cost[j], 0.0
            for k in range(self.state.matrix.start[j], self.state.matrix.start[j + 1]):
                self.subtract(slot, self.state.matrix.value[k], y[self.state.matrix.index[k]])
        scale = self.load_residual()
        self.state.lu.solve_transposed(self.correction)
        for i in range(self.state.num_rows):
            is_basic = self.state.slot_of[self.state.num_columns + i] != NONE
            y[i] += scale * self.correction.values[i]
            if is_basic:
                y[i] = self.state.cost[self.state.num_columns + i]

    def subtract(self, i: int, a: float, b: float) -> None:
        """Take a * b from the unevaluated sum high[i] + low[i]."""
        product = a * b
        total = self.high[i] - product
        error = accurate.sum_error(self.high[i], -product, total)
        self.low[i] += error - accurate.product_error(a, b, product)
        self.high[i] = total

    def load_residual(self) -> float:
        """Load the residual divided by its size, which is returned: solves drop tiny numbers."""
        size = 1e-300
        for i in range(self.state.num_rows):
            self.high[i] += self.low[i]
            size = max(size, abs(self.high[i]))
        size = accurate.power_of_two(size)
        for i in range(self.state.num_rows):
            self.high[i] /= size
        self.correction.load(self.high)
        return size
