"""An interior point rounded to a complementary pair, in the variables of the simplex.

The simplex's logical for a row is its activity negated, and its reduced cost is the dual negated.
"""

import numpy as np

from farkas.lp.interior.point import Point
from farkas.lp.problem import Problem
from farkas.native.arrays import Flags


class Guess:
    """x is at its binding sides. The other variables, if not fixed, are the *support*, and their
    reduced costs z are 0. The greater its `freedom`, the surer a variable is to belong there."""

    def __init__(self, problem: Problem, point: Point, is_binding: Flags) -> None:
        n = problem.num_columns
        variable, sign = np.asarray(point.variable), np.asarray(point.sign)
        s, z = np.asarray(point.s), np.asarray(point.z)
        lower = np.concatenate([problem.lower, problem.row_lower])
        upper = np.concatenate([problem.upper, problem.row_upper])
        self.x = np.clip(point.v, lower, upper)
        self.z = np.bincount(variable, sign * z, len(lower)).astype(np.float64)
        binding = is_binding & (sign * self.z[variable] > 0)
        self.x[variable[binding]] = np.asarray(point.bound)[binding]
        self.is_support = lower < upper
        self.is_support[variable[binding]] = False
        self.z[self.is_support] = 0.0
        self.z[n:] = np.where(lower[n:] == upper[n:], point.y, self.z[n:])
        self.freedom = -np.bincount(variable, z / s, len(lower)).astype(np.float64)
        self.x[n:] *= -1.0
        self.z[n:] *= -1.0
