"""A box that the constraints of the problem, or of its dual, imply.

A row limits A x, and with the other columns' bounds it limits each of its columns. A column with
no upper bound has a reduced cost of at least zero, so it limits A'y from above, and with it the
price of each of its rows; likewise from below. The box serves to find other constraints
redundant, and never enters the problem, where its corners would not be vertices.

Invariant: the box follows from the bounds, or the signs of the prices, and the `needed` lines.
"""

from farkas.lp.presolve import sides, tolerances
from farkas.lp.presolve.activity import Activity
from farkas.lp.presolve.workspace import Workspace
from farkas.native import clib
from farkas.native.arrays import View, codes, floats, ints

PIVOT_THRESHOLD = 1e-4
"""A limit is not divided out of a smaller entry than this, which would magnify its noise."""


class Propagation:
    def __init__(self, w: Workspace) -> None:
        self.w = w
        self.lower: View = floats(self.w.size)
        self.upper: View = floats(self.w.size)
        self.activity = Activity(self.w.matrix, self.lower, self.upper)
        self.needed: View = codes(self.w.size)
        # The best limit that a line puts on each side of each variable, and that line.
        self.proposal: View = floats(2 * self.w.size)
        self.proposer: View = ints(2 * self.w.size)

    def bound_columns(self) -> bool:
        """Find a box for x. Returns whether it is smaller than that of the bounds."""
        n = self.w.num_columns
        for column in range(n):
            self.start(column, self.w.lower[column], self.w.upper[column])
        for row in range(n, self.w.size):
            self.needed[row] = False
            if not self.w.removed[row]:
                self.w.measure(row)
                self.propose(self.w.activity, row, sides.AT_LOWER, self.w.lower[row])
                self.propose(self.w.activity, row, sides.AT_UPPER, self.w.upper[row])
        return self.accept(0, n)

    def looked_free(self, column: int) -> bool:
        """Whether rows implied both bounds of a column when the box for x was found."""
        lower: float = self.proposal[sides.slot(column, sides.AT_LOWER)] + tolerances.CEILING
        upper: float = self.proposal[sides.slot(column, sides.AT_UPPER)] - tolerances.CEILING
        return lower >= self.w.bound(column, sides.AT_LOWER) and upper <= self.w.bound(
            column, sides.AT_UPPER
        )

    def bound_prices(self) -> bool:
        """Find a box for y. Returns whether it is smaller than that of the signs."""
        n = self.w.num_columns
        for row in range(n, self.w.size):
            lower = -clib.INFINITY if clib.isfinite(self.w.upper[row]) else 0.0
            self.start(row, lower, clib.INFINITY if clib.isfinite(self.w.lower[row]) else 0.0)
        for column in range(n):
            self.needed[column] = False
            if self.w.matrix.end[column] - self.w.matrix.start[column] == 1:
                self.propose_prices(column)
        shrunk = self.accept(n, self.w.size)
        for column in range(n):
            self.propose_prices(column)
        return self.accept(n, self.w.size) or shrunk

    def start(self, v: int, lower: float, upper: float) -> None:
        self.lower[v], self.upper[v] = lower, upper
        self.proposal[sides.slot(v, sides.AT_LOWER)] = -clib.INFINITY
        self.proposal[sides.slot(v, sides.AT_UPPER)] = clib.INFINITY

    def propose_prices(self, column: int) -> None:
        if self.w.removed[column] or self.w.integer[column]:
            return
        for side in range(sides.AT_LOWER, sides.AT_UPPER + 1):
            if not clib.isfinite(sides.pick(side, self.w.lower[column], self.w.upper[column])):
                self.activity.measure_side(column, sides.opposite(side))
                self.propose(self.activity, column, side, self.w.cost[column])

    def propose(self, measured: Activity, line: int, side: int, limit: float) -> None:
        """Propose what follows from a limit on one side of a line's product with the vector."""
        other = sides.opposite(side)
        if not clib.isfinite(limit) or measured.infinite[sides.slot(line, other)] > 1:
            return
        for k in range(self.w.matrix.start[line], self.w.matrix.end[line]):
            v, a = self.w.matrix.index[k], self.w.matrix.value[k]
            implied = (limit - measured.extreme_without(line, other, v, a)) / a
            limited = sides.times(side, a)
            slot = sides.slot(v, limited)
            gain = sides.sign(limited) * (self.proposal[slot] - implied)
            if gain > 0.0 and clib.fabs(a) >= PIVOT_THRESHOLD:
                self.proposal[slot] = implied
                self.proposer[slot] = line

    def accept(self, first: int, last: int) -> bool:
        """Shrink the box to the proposals for a range of variables. Returns whether it shrank."""
        shrunk = False
        for v in range(first, last):
            below, above = sides.slot(v, sides.AT_LOWER), sides.slot(v, sides.AT_UPPER)
            if self.proposal[below] > self.lower[v]:
                self.lower[v] = self.proposal[below]
                self.needed[self.proposer[below]] = shrunk = True
            if self.proposal[above] < self.upper[v]:
                self.upper[v] = self.proposal[above]
                self.needed[self.proposer[above]] = shrunk = True
        return shrunk
