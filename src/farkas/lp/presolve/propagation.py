"""A box that the constraints of the problem, or of its dual, imply.

A row limits A x, and with the other columns' bounds it limits each of its columns. A column with
no upper bound has a reduced cost of at least zero, so it limits A'y from above, and with it the
price of each of its rows; likewise from below. The box serves to find other constraints
redundant, and never enters the problem, where its corners would not be vertices.

Invariant: the box follows from the bounds, or the signs of the prices, and the `needed` lines.
"""

from farkas.lp.presolve import activity, sides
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
        # The best new limit on each side of each variable, and the line that sets it.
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
                self.propose(row, self.w.lower[row], self.w.upper[row])
        return self.accept(0, n)

    def bound_prices(self) -> bool:
        """Find a box for y. Returns whether it is smaller than that of the signs."""
        n = self.w.num_columns
        for row in range(n, self.w.size):
            lower = -clib.INFINITY if clib.isfinite(self.w.upper[row]) else 0.0
            self.start(row, lower, clib.INFINITY if clib.isfinite(self.w.lower[row]) else 0.0)
        for column in range(n):
            self.needed[column] = False
            if self.w.matrix.length(column) == 1:
                self.propose_prices(column)
        shrunk = self.accept(n, self.w.size)
        for column in range(n):
            self.propose_prices(column)
        return self.accept(n, self.w.size) or shrunk

    def start(self, v: int, lower: float, upper: float) -> None:
        self.lower[v] = self.proposal[2 * v] = lower
        self.upper[v] = self.proposal[2 * v + 1] = upper
        self.proposer[2 * v] = self.proposer[2 * v + 1] = sides.NONE

    def propose_prices(self, column: int) -> None:
        if not self.w.removed[column] and not self.w.integer[column]:
            cost = self.w.cost[column]
            lower = -clib.INFINITY if clib.isfinite(self.w.lower[column]) else cost
            upper = clib.INFINITY if clib.isfinite(self.w.upper[column]) else cost
            self.propose(column, lower, upper)

    def propose(self, line: int, lower: float, upper: float) -> None:
        """Propose what follows from these limits on a line's product with the vector."""
        if clib.isfinite(lower) or clib.isfinite(upper):
            self.activity.measure(line)
            self.propose_side(line, sides.AT_LOWER, lower)
            self.propose_side(line, sides.AT_UPPER, upper)

    def propose_side(self, line: int, side: int, limit: float) -> None:
        other = sides.opposite(side)
        if not clib.isfinite(limit) or self.activity.infinite[activity.slot(line, other)] > 1:
            return
        for k in range(self.w.matrix.start[line], self.w.matrix.end[line]):
            v, a = self.w.matrix.index[k], self.w.matrix.value[k]
            implied = (limit - self.activity.extreme_without(line, other, v, a)) / a
            limited = sides.times(side, a)
            slot = activity.slot(v, limited)
            is_better = sides.sign(limited) * (implied - self.proposal[slot]) < 0.0
            if is_better and clib.fabs(a) >= PIVOT_THRESHOLD:
                self.proposal[slot] = implied
                self.proposer[slot] = line

    def accept(self, first: int, last: int) -> bool:
        """Shrink the box to the proposals for a range of variables. Returns whether it shrank."""
        shrunk = False
        for v in range(first, last):
            self.lower[v], self.upper[v] = self.proposal[2 * v], self.proposal[2 * v + 1]
            for slot in range(2 * v, 2 * v + 2):
                if self.proposer[slot] != sides.NONE:
                    self.needed[self.proposer[slot]] = shrunk = True
        return shrunk

    def is_candidate(self, line: int) -> bool:
        """Whether a line may be judged by the box; if so, it is now measured against it."""
        if self.w.removed[line] or self.needed[line]:
            return False
        self.activity.measure(line)
        return True
