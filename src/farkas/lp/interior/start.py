"""Mehrotra's starting point: the nearest solutions of the equations, shifted well inside.

Sides far beyond the rest, such as bounds of 1e9 that stand for none, have no say in the shifts.
They get multipliers that make their products average.
"""

import numpy as np

from farkas.lp.interior.newton import NewtonSystem
from farkas.lp.interior.point import Point
from farkas.native.arrays import Floats, floats

# A side is far if its slack is this many times the largest value.
FAR = 1e3
# The shift that makes the most negative entry positive, as a multiple of that entry.
OVERSHOOT = 1.1
# Shifts that are always made, relative to the largest value and the mean cost. A start that hugs
# its bounds makes short steps for long.
SLACK_SHIFT, MULTIPLIER_SHIFT = 0.01, 0.3
# A last shift, by this share of the weighted mean, evens out the products.
BALANCE = 0.2


def set_start(point: Point, system: NewtonSystem, depth: float) -> None:
    """The system must be factorised as `assemble_identity` leaves it. `depth` scales the shifts."""
    v, y = np.asarray(point.v), np.asarray(point.y)
    point.measure()
    change, _ = system.solution(floats(len(v)), point.primal_residual)
    change[point.fixed] = 0.0
    v += change
    change, y[:] = system.solution(point.cost, floats(len(y)))
    if point.sides:
        set_sides(point, -change, depth)
    point.measure()


def set_sides(point: Point, reduced_costs: Floats, depth: float) -> None:
    v, variable, sign = np.asarray(point.v), np.asarray(point.variable), np.asarray(point.sign)
    s, z = sign * (v[variable] - point.bound), sign * reduced_costs[variable]
    z[(np.bincount(variable)[variable] == 2) & (z < 0)] = 0.0  # The other side takes it.
    size = max(np.abs(v).max(), -s.min(), 1.0)
    near = ~(s > FAR * max(size, s.min()))  # Never empty, even after an overflow.
    cost = np.abs(point.cost).mean() or 1.0
    near_s = s[near] + depth * (OVERSHOOT * max(-s.min(), 0.0) + SLACK_SHIFT * size)
    near_z = z[near] + depth * (OVERSHOOT * max(-z.min(), 0.0) + MULTIPLIER_SHIFT * cost)
    shift = BALANCE * (near_s * near_z).sum()
    near_s, near_z = near_s + shift / near_z.sum(), near_z + shift / near_s.sum()
    s[near], z[near] = near_s, near_z
    z[~near] = (near_s * near_z).mean() / s[~near]
    np.asarray(point.s)[:], np.asarray(point.z)[:] = s, z
    point.primal_scale, point.dual_scale = near_s.mean(), near_z.mean()
