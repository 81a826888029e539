"""Orders a graph for elimination, in slices of work, so that a hopeless one can be given up."""

from math import sqrt

import numpy as np

from farkas.linalg.cholesky.minimum_fill import MinimumFill
from farkas.linalg.cholesky.tree import EliminationTree
from farkas.native.arrays import Ints

SLICE = 2_000_000
WORK_PER_STEP = 2.5
WORK_PER_ENTRY = 8.0
DENSE_BY_SIZE, DENSE_BY_MEAN = 10, 4
"""A node whose degree exceeds these multiples of the root of the size and of the mean degree goes
last in any good order, and would be scanned at nearly every pivot. The search leaves it out."""


class Ordering:
    """Call `advance` until `tree` is there. Meanwhile `flops` grows towards the factor's.

    Node i has the neighbours `index[start[i]:start[i + 1]]`: not itself, and none twice.
    """

    def __init__(self, start: Ints, index: Ints) -> None:
        self.start, self.index = start, index
        degree = np.diff(start)
        mean = len(index) / max(len(degree), 1)
        is_dense = degree > max(DENSE_BY_SIZE * sqrt(len(degree)), DENSE_BY_MEAN * mean)
        dense = np.flatnonzero(is_dense).astype(np.int32)
        self.dense = dense[np.argsort(degree[dense], kind="stable")]
        self.search = MinimumFill(start, index, ~is_dense)
        self.tree: EliminationTree | None = None

    @property
    def flops(self) -> float:
        return self.search.least_flops if self.tree is None else self.tree.flops

    def advance(self) -> float:
        """Do a slice of work, and return about how many nanoseconds that takes."""
        if self.search.remaining > 0:
            return WORK_PER_STEP * self.search.run(SLICE)
        order = np.concatenate([self.search.order(), self.dense])
        self.tree = EliminationTree(self.start, self.index, order)
        return WORK_PER_ENTRY * (len(self.index) + 10 * len(order))
