"""An ellipsoid `{centre + shape @ u : |u| <= 1}`, and the smallest one around a piece of it.

The textbook updates the matrix `shape @ shape.T`, which rounding soon makes indefinite. Its
factor has half the range of magnitudes, and stands for an ellipsoid whatever its errors.
"""

from dataclasses import dataclass
from math import log

import numpy as np

from farkas.lp.ellipsoid.update import shrink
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
        centre, shape = self.centre.copy(), self.shape.copy()
        shrinkage = shrink(centre, shape, np.ascontiguousarray(normal), side, thinnest)
        return None if shrinkage is None else Ellipsoid(centre, shape, self.log_radius + shrinkage)
