"""How far the product of a line with a vector can go while the vector stays in a box.

For rows and the box of x these are the extreme activities; for columns and a box of duals, the
extremes of A'y. Each extreme is kept as a finite part and a count of infinite terms, so that one
term can be taken out again. The finite part is moved inward by its rounding margin, so that a
comparison which would hold with equality in exact arithmetic holds here too.
"""

from farkas.lp.presolve import sides, tolerances
from farkas.lp.presolve.matrix import Matrix
from farkas.native import clib
from farkas.native.arrays import View, codes, floats


class Activity:
    def __init__(self, matrix: Matrix, lower: View, upper: View) -> None:
        self.matrix = matrix
        self.lower: View = lower
        self.upper: View = upper
        self.finite: View = floats(2 * self.matrix.size)
        self.infinite: View = codes(2 * self.matrix.size)

    def measure(self, v: int) -> None:
        self.measure_side(v, sides.AT_LOWER)
        self.measure_side(v, sides.AT_UPPER)

    def measure_side(self, v: int, side: int) -> None:
        """Stops at the second infinite term, beyond which nothing can be concluded."""
        total = magnitude = 0.0
        infinite = 0
        k, end = self.matrix.start[v], self.matrix.end[v]
        while k < end and infinite < 2:
            term = self.term(side, self.matrix.index[k], self.matrix.value[k])
            if clib.fabs(term) < tolerances.HUGE:
                total += term
                magnitude += clib.fabs(term)
            else:
                infinite += 1
            k += 1
        self.matrix.work += k - self.matrix.start[v]
        self.finite[sides.slot(v, side)] = total - sides.sign(side) * tolerances.margin(magnitude)
        self.infinite[sides.slot(v, side)] = infinite

    def term(self, side: int, u: int, a: float) -> float:
        at_lower: float = a * self.lower[u]
        at_upper: float = a * self.upper[u]
        return min(at_lower, at_upper) if side == sides.AT_LOWER else max(at_lower, at_upper)

    def extreme(self, v: int, side: int) -> float:
        """The least or the greatest product, as last measured."""
        if self.infinite[sides.slot(v, side)]:
            return sides.sign(side) * clib.INFINITY
        extreme: float = self.finite[sides.slot(v, side)]
        return extreme

    def extreme_without(self, v: int, side: int, u: int, a: float) -> float:
        """The same, without the term of variable u, whose coefficient is a."""
        infinite = self.infinite[sides.slot(v, side)]
        if infinite <= 1:
            rest: float = self.finite[sides.slot(v, side)]
            term = self.term(side, u, a)
            if clib.fabs(term) >= tolerances.HUGE:
                return rest
            if infinite == 0:
                return rest - term
        return sides.sign(side) * clib.INFINITY
