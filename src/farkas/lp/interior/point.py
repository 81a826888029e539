"""A primal-dual point, and how far it is from optimal.

The variables are v = (x, row activities), with M v = 0 for M = [A, -I]. Each finite bound of a
variable that is not fixed is a *side* k, with `sign` 1 if it is a lower bound and -1 if upper, a
slack s > 0 and a multiplier z > 0. The point is optimal when these all vanish:

    primal residual   -M v
    side residual     sign (v - bound) - s
    dual residual     c - M'y - (sum of sign z over the variable's sides), unless it is fixed
    products          s z, whose mean is mu
"""

import cython
import numpy as np

from farkas.lp.interior.rows import Rows
from farkas.lp.problem import Problem
from farkas.native import clib
from farkas.native.arrays import View, floats

FAR_SIDE = 1e-9
"""A side residual within this share of its slack is no error, since the bound may be huge."""


class Point:
    """Errors are the largest residuals, and sizes the largest entries of x and of y. Scales are
    a typical slack and multiplier of the starting point."""

    def __init__(self, problem: Problem, rows: Rows) -> None:
        self.m, self.n = problem.num_rows, problem.num_columns
        self.rows = rows
        lower = np.concatenate([problem.lower, problem.row_lower])
        upper = np.concatenate([problem.upper, problem.row_upper])
        below = np.flatnonzero(np.isfinite(lower) & (lower < upper))
        above = np.flatnonzero(np.isfinite(upper) & (lower < upper))
        self.sides = len(below) + len(above)
        self.variable: View = np.concatenate([below, above]).astype(np.int32)
        self.sign: View = np.repeat([1.0, -1.0], [len(below), len(above)])
        self.bound: View = np.concatenate([lower[below], upper[above]])
        self.fixed: View = np.flatnonzero(lower == upper).astype(np.int32)
        self.free: View = np.flatnonzero(np.isinf(lower) & np.isinf(upper)).astype(np.int32)
        self.cost: View = np.concatenate([problem.cost, floats(self.m)])
        self.v: View = np.clip(0.0, lower, upper)
        self.y: View = floats(self.m)
        self.s: View = floats(self.sides, 1.0)
        self.z: View = floats(self.sides, 1.0)
        self.primal_residual: View = floats(self.m)
        self.side_residual: View = floats(self.sides)
        self.dual_residual: View = floats(self.n + self.m)
        self.primal_error = self.dual_error = self.primal_size = self.dual_size = 0.0
        self.primal_objective = self.dual_objective = self.mu = 0.0
        self.primal_scale = self.dual_scale = 1.0

    def measure(self) -> None:
        self.measure_primal()
        self.measure_dual()
        total = 0.0
        for k in range(self.sides):
            total += self.s[k] * self.z[k]
        self.mu = total / max(self.sides, 1)

    def measure_primal(self) -> None:
        v = cython.address(self.v[0])
        error = objective = size = 0.0
        for i in range(self.m):
            self.primal_residual[i] = v[self.n + i] - self.rows.dot(i, v)
            error = max(error, clib.fabs(self.primal_residual[i]))
        for k in range(self.sides):
            residual = self.sign[k] * (v[self.variable[k]] - self.bound[k]) - self.s[k]
            self.side_residual[k] = residual
            error = max(error, clib.fabs(residual) - FAR_SIDE * self.s[k])
        for j in range(self.n):
            objective += self.cost[j] * v[j]
            size = max(size, clib.fabs(v[j]))
        self.primal_error, self.primal_objective, self.primal_size = error, objective, size

    def measure_dual(self) -> None:
        residual = cython.address(self.dual_residual[0])
        error = objective = size = 0.0
        for j in range(self.n):
            residual[j] = self.cost[j]
        for i in range(self.m):
            residual[self.n + i] = self.y[i]
            size = max(size, clib.fabs(self.y[i]))
        self.rows.add_combination(residual + self.n, -1.0, residual)
        for k in range(self.sides):
            residual[self.variable[k]] -= self.sign[k] * self.z[k]
            objective += self.sign[k] * self.z[k] * self.bound[k]
        for k in range(self.fixed.shape[0]):
            objective += residual[self.fixed[k]] * self.v[self.fixed[k]]
            residual[self.fixed[k]] = 0.0
        for j in range(self.n + self.m):
            error = max(error, clib.fabs(residual[j]))
        self.dual_error, self.dual_objective, self.dual_size = error, objective, size


class Direction:
    """A change of the point that aims to change the products s z by `target`.

    The steps are the longest, up to 1, that keep s and z from going negative. A step below 1 is
    stopped by the side in its `block`.
    """

    def __init__(self, point: Point) -> None:
        self.v: View = floats(point.n + point.m)
        self.y: View = floats(point.m)
        self.s: View = floats(point.sides)
        self.z: View = floats(point.sides)
        self.target: View = floats(point.sides)
        self.primal_step = self.dual_step = 0.0
        self.primal_block = self.dual_block = 0
