"""How far the product of a line with a vector can go while the vector stays in a box.

For rows and the box of x these are the extreme activities; for columns and a box of duals, the
extremes of A'y. Each extreme is kept as a finite part and a count of infinite terms, so that one
term can be taken out again. The finite part is moved inward by its rounding margin, so that a
comparison which would hold with equality in exact arithmetic holds here too.
"""

from farkas.lp.presolve import sides, tolerances
from farkas.lp.presolve.matrix import Matrix
from farkas.native import clib
from farkas.native.arrays import View, floats, ints


class Activity:
    def __init__(self, matrix: Matrix, lower: View, upper: View) -> None:
        self.matrix = matrix
        self.lower: View = lower
        self.upper: View = upper
        self.finite: View = floats(2 * self.matrix.size)
        self.infinite: View = ints(2 * self.matrix.size)

    def measure(self, v: int) -> None:
        least = most = least_size = most_size = 0.0
        below = above = 0
        self.matrix.work += self.matrix.end[v] - self.matrix.start[v]
        for k in range(self.matrix.start[v], self.matrix.end[v]):
            u, a = self.matrix.index[k], self.matrix.value[k]
            at_lower, at_upper = a * self.lower[u], a * self.upper[u]
            low, high = min(at_lower, at_upper), max(at_lower, at_upper)
            if clib.fabs(low) < tolerances.HUGE:
                least += low
                least_size += clib.fabs(low)
            else:
                below += 1
            if clib.fabs(high) < tolerances.HUGE:
                most += high
                most_size += clib.fabs(high)
            else:
                above += 1
        self.finite[slot(v, sides.AT_LOWER)] = least + tolerances.margin(least_size)
        self.finite[slot(v, sides.AT_UPPER)] = most - tolerances.margin(most_size)
        self.infinite[slot(v, sides.AT_LOWER)] = below
        self.infinite[slot(v, sides.AT_UPPER)] = above

    def extreme(self, v: int, side: int) -> float:
        """The least or the greatest product, as last measured."""
        if self.infinite[slot(v, side)]:
            return sides.sign(side) * clib.INFINITY
        extreme: float = self.finite[slot(v, side)]
        return extreme

    def extreme_without(self, v: int, side: int, u: int, a: float) -> float:
        """The same, without the term of variable u, whose coefficient is a."""
        infinite = self.infinite[slot(v, side)]
        if infinite <= 1:
            rest: float = self.finite[slot(v, side)]
            term = a * sides.pick(sides.times(side, a), self.lower[u], self.upper[u])
            if clib.fabs(term) >= tolerances.HUGE:
                return rest
            if infinite == 0:
                return rest - term
        return sides.sign(side) * clib.INFINITY


def slot(v: int, side: int) -> int:
    """The place of a side in an array with two entries for each variable, lower side first."""
    return 2 * v + side - sides.AT_LOWER
