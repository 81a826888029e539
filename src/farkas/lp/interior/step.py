"""One step of Mehrotra's predictor-corrector method, with Gondzio's centrality correctors.

The predictor aims every product s z at 0. How far it gets sets the mean product to aim at, and
the corrector aims there, allowing for the predictor's second-order error. Each further corrector
looks a little beyond the step that is possible, and pulls the outlying products there back in.

A direction satisfies ds = sign dv + side residual and z ds + s dz = target, which leaves the
system of `newton` with W = sum of z / s. Small proximal terms keep that system definite; they
shorten the step a little, and do not move the optimum.
"""

import cython

from farkas.lp.interior import newton
from farkas.lp.interior.newton import NewtonSystem
from farkas.lp.interior.point import Direction, Point
from farkas.native import clib
from farkas.native.arrays import View, floats

# Proximal terms, relative to the point's scales. Larger ones hold back variables that have far to
# go; with smaller ones, pairs of opposite columns drift off until the factors lose all accuracy.
LEAST_WEIGHT = 1e-13
LEAST_FREE_WEIGHT = 1e-9
ROW_SHIFT = 1e-11
# A direction may add this share to the point's errors, and always this much of its scales.
ERROR_SHARE = 0.05
HARMLESS_ERROR = 1e-11
# The correctors restore centrality so well that the mean product can aim at no more than a small
# share of itself, however short the predictor falls. A short step shows that they did not.
BOLD_CENTRING, CAUTIOUS_CENTRING, SHORT_STEP = 0.03, 0.3, 0.3
# A corrector aims at a step of STRETCH * step + REACH, with products within SPREAD of their mean.
STRETCH, REACH, SPREAD = 1.5, 0.2, 5.0
LONG_STEP = 0.9
# The share of the way to the boundary that is taken, and the blocking product that it aims to
# leave, relative to the mean.
LEAST_SHARE, MOST_SHARE, BLOCKING_PRODUCT = 0.9, 0.99999, 0.1


class Stepper:
    """Call `assemble`, finish the system's factorisation, and call `step`."""

    def __init__(self, point: Point, system: NewtonSystem, correctors: int) -> None:
        self.point = point
        self.system = system
        self.correctors = correctors
        self.direction = Direction(point)
        self.trial = Direction(point)
        self.inverse_s: View = floats(point.sides)
        self.h: View = floats(point.n + point.m)
        self.most_centring = BOLD_CENTRING
        self.refining = True

    def assemble(self) -> None:
        """A free variable is weighted as if it had a side as far away as its own size."""
        point = self.point
        unit = point.dual_scale / point.primal_scale
        with cython.nogil:
            weight = cython.address(self.system.inverse[0])
            for j in range(point.n + point.m):
                weight[j] = LEAST_WEIGHT * unit
            for k in range(point.sides):
                self.inverse_s[k] = 1.0 / point.s[k]
                weight[point.variable[k]] += point.z[k] * self.inverse_s[k]
            for k in range(point.free.shape[0]):
                size = max(point.primal_scale, clib.fabs(point.v[point.free[k]]))
                weight[point.free[k]] = max(point.mu / (size * size), LEAST_FREE_WEIGHT * unit)
            for j in range(point.n + point.m):
                weight[j] = 1.0 / weight[j]
            for k in range(point.fixed.shape[0]):
                weight[point.fixed[k]] = newton.FIXED / unit
            self.system.assemble(ROW_SHIFT / unit)

    def step(self) -> None:
        with cython.nogil:
            self.predict()
            mu = self.centring_target()
            self.correct(mu)
        for _ in range(self.correctors):
            with cython.nogil:
                longer = self.recentre(mu)
            if not longer:
                break
            self.direction, self.trial = self.trial, self.direction
        with cython.nogil:
            self.move()
            self.point.measure()

    def predict(self) -> None:
        """This solve also finds out whether those after it need refinement."""
        self.refining = True
        primal = ERROR_SHARE * self.point.primal_error + HARMLESS_ERROR * self.point.primal_scale
        dual = ERROR_SHARE * self.point.dual_error + HARMLESS_ERROR * self.point.dual_scale
        self.system.primal_tolerance, self.system.dual_tolerance = primal, dual
        for k in range(self.point.sides):
            self.direction.target[k] = -self.point.s[k] * self.point.z[k]
        self.solve(self.direction)

    def centring_target(self) -> float:
        if self.point.sides == 0:
            return 0.0
        ratio = self.mean_product_after_step() / self.point.mu
        return self.point.mu * min(ratio * ratio * ratio, self.most_centring)

    def mean_product_after_step(self) -> float:
        total = 0.0
        for k in range(self.point.sides):
            total += self.product(k, self.direction.primal_step, self.direction.dual_step)
        return max(total, 0.0) / max(self.point.sides, 1)

    def product(self, k: int, primal_step: float, dual_step: float) -> float:
        s: float = self.point.s[k] + primal_step * self.direction.s[k]
        z: float = self.point.z[k] + dual_step * self.direction.z[k]
        return s * z

    def correct(self, mu: float) -> None:
        for k in range(self.point.sides):
            self.direction.target[k] += mu - self.direction.s[k] * self.direction.z[k]
        self.solve(self.direction)

    def recentre(self, mu: float) -> bool:
        """Try one more corrector in `trial`; whether it allows a longer step."""
        primal, dual = self.direction.primal_step, self.direction.dual_step
        if min(primal, dual) > LONG_STEP:
            return False
        far_primal, far_dual = min(1.0, STRETCH * primal + REACH), min(1.0, STRETCH * dual + REACH)
        low, high = mu / SPREAD, mu * SPREAD
        for k in range(self.point.sides):
            product = self.product(k, far_primal, far_dual)
            pull = max(min(max(product, low), high) - product, -high)
            self.trial.target[k] = self.direction.target[k] + pull
        self.solve(self.trial)
        return self.trial.primal_step + self.trial.dual_step > primal + dual

    def solve(self, d: Direction) -> None:
        """Complete a direction from its target."""
        h, g = cython.address(self.h[0]), cython.address(self.point.primal_residual[0])
        dv, dy = cython.address(d.v[0]), cython.address(d.y[0])
        for j in range(self.point.n + self.point.m):
            h[j] = self.point.dual_residual[j]
        for k in range(self.point.sides):
            change = d.target[k] - self.point.z[k] * self.point.side_residual[k]
            h[self.point.variable[k]] -= self.point.sign[k] * change * self.inverse_s[k]
        self.system.solve(h, g, dv, dy)
        if self.refining:
            self.refining = self.system.refine(h, g, dv, dy)
        for k in range(self.point.fixed.shape[0]):
            dv[self.point.fixed[k]] = 0.0
        self.complete_sides(d)

    def complete_sides(self, d: Direction) -> None:
        primal = dual = 1.0
        for k in range(self.point.sides):
            ds = self.point.sign[k] * d.v[self.point.variable[k]] + self.point.side_residual[k]
            dz = (d.target[k] - self.point.z[k] * ds) * self.inverse_s[k]
            d.s[k], d.z[k] = ds, dz
            if self.point.s[k] + primal * ds < 0.0:
                primal, d.primal_block = -self.point.s[k] / ds, k
            if self.point.z[k] + dual * dz < 0.0:
                dual, d.dual_block = -self.point.z[k] / dz, k
        d.primal_step, d.dual_step = primal, dual

    def move(self) -> None:
        """Stop short of the boundary, so that the blocking products stay near the mean."""
        primal, dual = self.direction.primal_step, self.direction.dual_step
        left = BLOCKING_PRODUCT * self.mean_product_after_step()
        primal_left = (
            left / self.product(self.direction.primal_block, 0.0, dual) if primal < 1 else 0.0
        )
        dual_left = left / self.product(self.direction.dual_block, primal, 0.0) if dual < 1 else 0.0
        primal *= share_leaving(primal_left)
        dual *= share_leaving(dual_left)
        for j in range(self.point.n + self.point.m):
            self.point.v[j] += primal * self.direction.v[j]
        for i in range(self.point.m):
            self.point.y[i] += dual * self.direction.y[i]
        for k in range(self.point.sides):
            self.point.s[k] += primal * self.direction.s[k]
            self.point.z[k] += dual * self.direction.z[k]
        self.direction.primal_step, self.direction.dual_step = primal, dual
        self.most_centring = BOLD_CENTRING if min(primal, dual) > SHORT_STEP else CAUTIOUS_CENTRING


def share_leaving(left: float) -> float:
    """The share of a step that leaves about so much of the blocking variable."""
    return min(1.0 - left, MOST_SHARE) if 0.0 <= left < 1.0 - LEAST_SHARE else LEAST_SHARE
