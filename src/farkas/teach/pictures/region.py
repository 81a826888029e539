"""The feasible region of a model in two or three variables, by clipping in fractions.

Exact arithmetic keeps a region that is a segment, a point or a flat polygon from vanishing.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, product

from farkas.teach.simplex.slack_form import Constraint, Statement
from farkas.teach.story.opening import relations

Point = tuple[Fraction, ...]
Polygon = list[Point]
"""The corners of a convex polygon in order; a segment or a point if it has two or one."""

HORIZON = Fraction(10**200)
"""Stands for infinity: a corner this far out, or nearly, is not a vertex."""


@dataclass(frozen=True)
class HalfSpace:
    """`normal . x <= side`."""

    normal: Point
    side: Fraction

    def excess(self, point: Point) -> Fraction:
        return sum((a * x for a, x in zip(self.normal, point, strict=True)), -self.side)

    def opposite(self) -> "HalfSpace":
        return HalfSpace(tuple(-a for a in self.normal), -self.side)

    def nearest(self) -> Point:
        """The point of its plane that is nearest to the origin."""
        scale = self.side / sum(a * a for a in self.normal)
        return tuple(scale * a for a in self.normal)

    def plane(self) -> Polygon:
        """Its line or plane, out to the horizon."""
        n = len(self.normal)
        k = max(range(n), key=lambda j: abs(self.normal[j]))
        corners = []
        for signs in [(-1,), (1,)] if n == 2 else [(-1, -1), (1, -1), (1, 1), (-1, 1)]:
            corner = [sign * HORIZON for sign in signs]
            corner.insert(k, Fraction(0))
            corner[k] = -self.excess(tuple(corner)) / self.normal[k]
            corners.append(tuple(corner))
        return corners


def clip(polygon: Polygon, half_spaces: Iterable[HalfSpace]) -> Polygon:
    """The part of the polygon that lies in all the half-spaces (Sutherland and Hodgman)."""
    for half_space in half_spaces:
        corners = [(point, half_space.excess(point)) for point in polygon]
        kept = []
        for (p, here), (q, there) in zip(corners, corners[1:] + corners[:1], strict=True):
            if here <= 0:
                kept.append(p)
            if here * there < 0:
                share = here / (here - there)
                kept.append(tuple(a + share * (b - a) for a, b in zip(p, q, strict=True)))
        polygon = list(dict.fromkeys(kept))
    return polygon


def rectangle(spans: Iterable[Sequence[float]]) -> Polygon:
    """From one or two values for each coordinate; at most two coordinates have two."""
    corners = [tuple(map(Fraction, corner)) for corner in product(*spans)]
    return corners[:2] + corners[:1:-1]


def box(low: Sequence[float], high: Sequence[float]) -> list[HalfSpace]:
    n = len(low)
    return [
        HalfSpace(tuple(Fraction(sign * (j == k)) for j in range(n)), sign * Fraction(limit[k]))
        for k in range(n)
        for sign, limit in ((-1, low), (1, high))
    ]


@dataclass(frozen=True)
class Wall:
    """One side of a row or of a variable's bounds; both sides of an equation."""

    constraint: Constraint
    relation: str
    side: Fraction
    inside: HalfSpace
    is_bound: bool

    @property
    def is_nonnegativity(self) -> bool:
        return self.is_bound and self.relation == ">=" and self.side == 0

    @property
    def half_spaces(self) -> list[HalfSpace]:
        return [self.inside, self.inside.opposite()] if self.relation == "=" else [self.inside]


class Region:
    """`walls` leaves out the rows with no terms, which have no place in a picture."""

    def __init__(self, statement: Statement) -> None:
        self.walls: list[Wall] = []
        self.half_spaces: list[HalfSpace] = []
        for k, constraint in enumerate((*statement.rows, *statement.bounds)):
            normal = tuple(constraint.terms[name] for name in statement.variables)
            for relation, side in relations(constraint):
                below = HalfSpace(normal, side)
                inside = below.opposite() if relation == ">=" else below
                wall = Wall(constraint, relation, side, inside, k >= len(statement.rows))
                self.half_spaces += wall.half_spaces
                if constraint.terms:
                    self.walls.append(wall)
        self.faces = [clip(wall.inside.plane(), self.half_spaces) for wall in self.walls]
        corners = list(dict.fromkeys(corner for face in self.faces for corner in face))
        self.vertices = [corner for corner in corners if _is_finite(corner)]
        self.horizon = [corner for corner in corners if not _is_finite(corner)]

    def landmarks(self) -> list[Point]:
        """What a picture has to show: the vertices or, for lack of them, where the walls are."""
        if len(self.vertices) > 1:
            return self.vertices
        sides = [wall.inside for wall in self.walls]
        crossings = (p for a, b in combinations(sides, 2) for p in clip(a.plane(), [b]))
        return [*self.vertices, *(side.nearest() for side in sides), *filter(_is_finite, crossings)]


def _is_finite(point: Point) -> bool:
    return max(map(abs, point)) < HORIZON / 10**10
