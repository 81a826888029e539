"""A linear program as a convex set with volume, which the ellipsoid method can search.

Equations are solved once: `x = origin + directions @ w`, with orthonormal directions. What is
left may still be flat, so each inequality is loosened by a hair. Then a feasible program holds a
ball of that radius, and the optimum moves by as little.
"""

import numpy as np

from farkas.lp.ellipsoid.search import Cut, Search, Searching
from farkas.lp.problem import Problem
from farkas.native.arrays import Floats

HAIR = 1e-11
"""Relative to the model's distances: far above rounding errors, and far below the tolerance."""
FLAT = 1e-10
"""A unit vector with less than this outside a subspace is taken to lie in it."""
REMOTE = 1e8
"""A constraint this many times farther than the nearest is a stand-in for none at all."""
GAP = 1e-10
"""The relative gap at which the search ends."""


def constraints(problem: Problem) -> tuple[Floats, Floats, Floats]:
    """Bounds, then rows, as dense normals of length 1 (or 0) with their lower and upper sides."""
    m, n = problem.num_rows, problem.num_columns
    normals = np.eye(n + m, n)
    normals[n + problem.index, np.repeat(np.arange(n), np.diff(problem.start))] = problem.value
    lengths = np.linalg.norm(normals, axis=1)
    lengths[lengths == 0] = 1.0
    lower = np.concatenate([problem.lower, problem.row_lower])
    upper = np.concatenate([problem.upper, problem.row_upper])
    return normals / lengths[:, None], lower / lengths, upper / lengths


class Polyhedron:
    """`normals @ w <= sides`. The origin is the solution of the equations nearest to `near`.

    `unit` is the typical distance from there to a constraint, by which lengths are measured.
    """

    def __init__(self, problem: Problem, near: Floats | None = None) -> None:
        normals, lower, upper = constraints(problem)
        near = np.zeros(problem.num_columns) if near is None else near
        equal = lower == upper
        shift, self.directions = _solve(normals[equal], (lower - normals @ near)[equal])
        self.origin = near + shift

        normals, sides = np.vstack([normals, -normals]), np.concatenate([upper, -lower])
        normals, sides = normals[np.isfinite(sides)], sides[np.isfinite(sides)]
        noise = HAIR * (abs(sides) + np.linalg.norm(self.origin))
        room, normals = sides - normals @ self.origin, normals @ self.directions
        lengths = np.linalg.norm(normals, axis=1)
        varies = lengths > FLAT
        self.contradictory = bool((room < -noise)[~varies].any())

        distances = (abs(room[varies]) / lengths[varies])[(abs(room) > noise)[varies]]
        self.unit = _typical(distances)
        self.normals = normals[varies] / lengths[varies, None]
        self.sides = (room + noise)[varies] / lengths[varies] + HAIR * self.unit
        cost = problem.cost @ self.directions
        length = float(np.linalg.norm(cost))
        is_level = length <= FLAT * np.linalg.norm(problem.cost)
        self.cost = None if is_level else cost / (length * self.unit)

    def point(self, w: Floats) -> Floats:
        return self.origin + self.directions @ w

    def separate(self, w: Floats) -> Cut | None:
        """The most violated inequality."""
        if len(self.sides) == 0:
            return None
        excess = self.normals @ w - self.sides
        worst = excess.argmax()
        return (self.normals[worst], float(self.sides[worst])) if excess[worst] > 0 else None

    def ties(self, near: Floats, far: Floats) -> bool:
        """Whether the far point is no better, but for what the hair gains over that distance."""
        allowance = GAP * (1 + float(np.linalg.norm(far)) / self.unit)
        return self.cost is None or bool(self.cost @ (near - far) <= allowance)

    def minimise(self, radius: float) -> Searching[Floats | None]:
        """The best w within the radius, or None if none is feasible."""
        centre = np.zeros(self.directions.shape[1])
        if self.contradictory or len(centre) == 0:
            return None if self.contradictory else centre
        search = Search(self.separate, centre, HAIR * self.unit, radius)
        body = yield from search.find()
        if body is None or self.cost is None:
            return None if body is None else body.centre
        best, _ = yield from search.slide(body, self.cost, GAP)
        return best


def _typical(distances: Floats) -> float:
    if len(distances) == 0:
        return 1.0
    return float(np.exp(np.log(distances[distances <= REMOTE * distances.min()]).mean()))


def _solve(matrix: Floats, sides: Floats) -> tuple[Floats, Floats]:
    """The shortest least-squares solution, and an orthonormal basis of the null space."""
    left, singular, right = np.linalg.svd(matrix)
    rank = int((singular > FLAT).sum())
    return right[:rank].T @ (sides @ left[:, :rank] / singular[:rank]), right[rank:].T
