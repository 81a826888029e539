"""An ellipsoid `{centre + shape @ u : |u| <= 1}`, and the smallest one around a piece of it.

The textbook updates the matrix `shape @ shape.T`, which rounding soon makes indefinite. Its
factor has half the range of magnitudes, and stands for an ellipsoid whatever its errors.
"""

from dataclasses import dataclass
from math import log, sqrt

import numpy as np

from farkas.native.arrays import Floats


@dataclass(frozen=True, eq=False)
class Ellipsoid:
    """`log_radius` is the logarithm of the radius of a ball with the same volume."""

    centre: Floats
    shape: Floats
    log_radius: float

    @classmethod
    def ball(cls, centre: Floats, radius: float) -> "Ellipsoid":
        return cls(centre, radius * np.eye(len(centre)), log(radius))

    def cut(self, normal: Floats, side: float, thinnest: float = 0.0) -> "Ellipsoid | None":
        """The smallest ellipsoid around the piece with `normal @ x <= side`.

        None if that piece is at most `thinnest` thick. The normal has length 1, and the plane may
        pass the centre by less than 1/n of the way to the rim. If it does not pass it, the
        volume falls by a factor of at least exp(1 / (2n + 2)).
        """
        axis = normal @ self.shape
        reach, excess = sqrt(axis @ axis), float(normal @ self.centre) - side
        if reach - excess <= thinnest:
            return None
        n, depth = len(normal), excess / reach
        along = n * (1 - depth) / (n + 1)
        across = n * sqrt((1 - depth) * (1 + depth) / (n * n - 1)) if n > 1 else along
        axis /= reach
        to_rim = self.shape @ axis
        shape = across * self.shape
        shape += ((along - across) * to_rim)[:, None] * axis
        shrinkage = (log(along) + (n - 1) * log(across)) / n
        return Ellipsoid(self.centre - (1 - along) * to_rim, shape, self.log_radius + shrinkage)
