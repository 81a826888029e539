"""The primal simplex method in rational arithmetic: the last resort, which cannot fail.

While variables lie outside their limits, the cost is the sum of the violations, and no step adds
a violated variable. After a step of length zero, Bland's rule picks the next, so no basis
returns.
"""

from math import inf

from farkas.lp.exact.vertex import Vertex
from farkas.model.basis import AT_LOWER, AT_UPPER, BASIC
from farkas.model.rational import ONE, Rational


def pivot_to_optimum(vertex: Vertex) -> Vertex:
    """The program must be known to have an optimum."""
    stalled = False
    while not vertex.is_optimal:
        reduced_costs = _reduced_costs(vertex)
        candidates = vertex.improving(reduced_costs)
        entering = min(candidates, key=lambda k: k if stalled else -abs(reduced_costs[k]))
        direction = vertex.follow(
            vertex.dense({entering: ONE if reduced_costs[entering] < 0 else -ONE})
        )
        step, leaving, code = ratio_test(vertex, direction)
        vertex, stalled = exchange(vertex, entering, leaving, code), step == 0
    return vertex


def _reduced_costs(vertex: Vertex) -> list[Rational]:
    if not vertex.violations:
        return vertex.reduced_costs
    signs = {k: ONE if excess > 0 else -ONE for k, excess in vertex.violations.items()}
    return vertex.price(vertex.dense(signs))


def ratio_test(vertex: Vertex, direction: list[Rational]) -> tuple[Rational, int, int]:
    """The step to the first limit reached, its variable (the first of equals) and its code."""
    blocks: list[tuple[Rational, int, int]] = []
    for k, rate in enumerate(direction):
        excess = vertex.violations.get(k, 0)
        if rate and excess * rate <= 0:
            to_upper = excess > 0 if excess else rate > 0
            limit, code = (vertex.upper[k], AT_UPPER) if to_upper else (vertex.lower[k], AT_LOWER)
            if abs(limit) != inf:
                blocks.append(((limit - vertex.values[k]) / rate, k, code))
    return min(blocks)


def exchange(vertex: Vertex, entering: int, leaving: int, code: int) -> Vertex:
    """The two may be one variable, which then only changes sides."""
    codes = list(vertex.codes)
    codes[entering] = BASIC
    codes[leaving] = code
    vertex.effort.iterations += 1
    return Vertex(vertex.lp, codes, vertex.effort, regular=True)
