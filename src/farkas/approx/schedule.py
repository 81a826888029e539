"""The temperature of an annealing, as a function of the work done.

It falls evenly from `hot` to a fifth of that, where most of the gain is. It then falls by equal
factors to `cold`, which settles the lightest weights, and ends at 0. Metropolis's rule allows a
move to lose the temperature times an exponential variate; in a sweep, that of item v is
`variates[offset + v]`.
"""

import numpy as np

from farkas.native import clib
from farkas.native.arrays import View
from farkas.native.random import Random

TABLE = 4096
EVEN_PART = 0.9
WARM = 0.2


class Schedule:
    def __init__(self, size: int, hot: float, cold: float, length: float, seed: int) -> None:
        self.hot = hot
        self.length = length if hot > 0 else 0.0
        self.fall = float(np.log(np.clip(cold / (WARM * hot), 1e-12, 1.0))) if hot > 0 else 0.0
        self.random = Random(seed)
        quantiles = (np.random.default_rng(seed).permutation(TABLE + size) + 0.5) / (TABLE + size)
        self.variates: View = -np.log(quantiles)
        self.temperature = 0.0
        self.offset = 0

    def cool(self, work: float) -> bool:
        """Begin a sweep; False once the temperature is 0."""
        self.offset = self.random.below(TABLE)
        if work >= self.length:
            self.temperature = 0.0
            return False
        progress = work / self.length
        if progress < EVEN_PART:
            self.temperature = self.hot * (1.0 - (1.0 - WARM) * progress / EVEN_PART)
        else:
            tail = (progress - EVEN_PART) / (1.0 - EVEN_PART)
            self.temperature = WARM * self.hot * clib.exp(self.fall * tail)
        return True
