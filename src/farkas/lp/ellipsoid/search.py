"""The ellipsoid method over a convex set K that lies in a ball of radius R.

The invariant is that the ellipsoid holds every point of K that is still wanted. Each cut through
or beyond the centre shrinks its volume, so after `2 n (n + 1) ln(R / r)` of them either a centre
was in K, or K holds no ball of radius r.

To optimise, the wanted points are those of K below a level. If K holds a ball of radius r, then
scaling it towards an optimum shows that the points within e of the optimum hold one of radius
`r e / (2 R |cost|)`. So a level that holds no such ball is less than e above the optimum.
"""

from collections.abc import Callable, Generator
from math import inf, log, sqrt
from typing import TypeAlias, TypeVar

import numpy as np

from farkas.lp.ellipsoid.body import Ellipsoid
from farkas.native.arrays import Floats

T = TypeVar("T")
Searching: TypeAlias = Generator[Ellipsoid, None, T]
Optimum = tuple[Floats, float]
"""The best point found, and a lower bound on the optimum."""
Cut = tuple[Floats, float]
"""`normal @ x <= side`, with a normal of length 1."""

LONGEST_AXIS = 3
"""In units of n R. An axis that no cut meets grows without end, and its rounding errors would
swamp the short ones. Past this length, the ball's own tangent is deep enough to trim it."""


class Search:
    """One run of the method. Each search yields the ellipsoids that it examines."""

    def __init__(
        self, separate: Callable[[Floats], Cut | None], centre: Floats, r: float, R: float
    ) -> None:
        self.separate = separate
        self.origin, self.r, self.R = centre, r, R
        self.iterations = 0

    def find(self) -> Searching[Ellipsoid | None]:
        """An ellipsoid around K whose centre is in K; None if K holds no ball of radius r."""
        return self._shrink(Ellipsoid.ball(self.origin, self.R), self.separate, self.r)

    def slide(self, best: Ellipsoid, cost: Floats, tolerance: float) -> Searching[Optimum]:
        """Ask for a little more than each point found."""
        while True:
            value = float(cost @ best.centre)
            margin = _margin(value, tolerance)
            better = yield from self._below(best, cost, value - margin, margin)
            if better is None:
                return best.centre, value - 2 * margin
            best = better

    def bisect(self, best: Ellipsoid, cost: Floats, tolerance: float) -> Searching[Optimum]:
        """Halve the range of the optimum by asking for a point below its middle."""
        bound = float(cost @ self.origin) - self.R * sqrt(cost @ cost)
        while True:
            value = float(cost @ best.centre)
            margin = _margin(value, tolerance)
            if value - bound <= 2 * margin:
                return best.centre, bound
            level = (value + bound) / 2
            better = yield from self._below(best, cost, level, margin / 2)
            if better is None:
                bound = level - margin / 2
            else:
                best = better

    def _below(
        self, body: Ellipsoid, cost: Floats, level: float, error: float
    ) -> Searching[Ellipsoid | None]:
        """As `find`, for `cost @ x <= level`. None puts the optimum above `level - error`."""
        length = sqrt(cost @ cost)
        ceiling = cost / length, level / length

        def separate(x: Floats) -> Cut | None:
            return ceiling if cost @ x > level else self.separate(x)

        return self._shrink(body, separate, self.r * min(1, error / (2 * self.R * length)))

    def _shrink(
        self, body: Ellipsoid | None, separate: Callable[[Floats], Cut | None], r: float
    ) -> Searching[Ellipsoid | None]:
        smallest = log(r) if r > 0 else -inf
        while body is not None and body.log_radius >= smallest:
            self.iterations += 1
            yield body
            cut = self._outside_ball(body.centre) or separate(body.centre)
            if cut is None:
                return body
            body = body.cut(*cut, thinnest=r)
            if self.iterations % len(self.origin) == 0:
                body = self._trimmed(body)
        return None

    def _outside_ball(self, x: Floats) -> Cut | None:
        offset = x - self.origin
        distance = sqrt(offset @ offset)
        return self._tangent(offset / distance) if distance > self.R else None

    def _tangent(self, normal: Floats) -> Cut:
        return normal, float(normal @ self.origin) + self.R

    def _trimmed(self, body: Ellipsoid | None) -> Ellipsoid | None:
        n = len(self.origin)
        while body is not None:
            extents = np.linalg.norm(body.shape, axis=1)
            longest = int(extents.argmax())
            if extents[longest] <= LONGEST_AXIS * n * self.R:
                break
            normal = np.zeros(n)
            normal[longest] = 1.0 if body.centre[longest] >= self.origin[longest] else -1.0
            body = body.cut(*self._tangent(normal))
        return body


def _margin(value: float, tolerance: float) -> float:
    """Half of the gap that may remain."""
    return tolerance * max(1.0, abs(value)) / 2
