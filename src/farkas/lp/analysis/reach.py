"""How far a row's activity can move before the basis stops being feasible: one ratio test.

The basis's solution must be the origin, so that the limits of the basic variables are their room.
"""

from farkas.linalg.vector import SparseVector
from farkas.lp.simplex import tolerances
from farkas.lp.simplex.state import State
from farkas.native import clib


class Reach:
    def __init__(self, state: State) -> None:
        self.state = state
        self.column = SparseVector(self.state.num_rows)
        self.state.factorize()

    def of_row(self, i: int) -> tuple[float, float]:
        """The least and the greatest change. A basic row cannot be moved on its own."""
        logical = self.state.num_columns + i
        if self.state.slot_of[logical] >= 0:
            return 0.0, 0.0
        self.state.solve_column(logical, self.column)
        down, up = -clib.INFINITY, clib.INFINITY
        for k in range(self.column.count):
            slot = self.column.index[k]
            rate = self.column.values[slot]
            if abs(rate) > tolerances.FRESH_PIVOT:
                to_lower = self.state.basic_lower[slot] / rate
                to_upper = self.state.basic_upper[slot] / rate
                down, up = max(down, min(to_lower, to_upper)), min(up, max(to_lower, to_upper))
        return down, up
