"""Find lines that are multiples of each other, by hashing, and hand them to their rule.

With two random weights p and q for each variable, the direction of (a.p, a.q) is the same for all
multiples of a line a and almost never for two others. Lines that share it are compared in full.
"""

from farkas.lp.presolve import sides, tolerances
from farkas.lp.presolve.rules import parallel_columns, parallel_rows
from farkas.lp.presolve.workspace import Workspace
from farkas.native import clib
from farkas.native.arrays import View, floats, ints
from farkas.native.random import Random

DIRECTIONS = 1e9
"""Fine enough to tell lines apart, and coarse enough that rounding seldom splits equal ones."""
PROBES = 8
"""The most slots that a line tries, which bounds the work on a large class of parallel lines."""


class ParallelLines:
    def __init__(self, w: Workspace) -> None:
        self.w = w
        self.weights: View = floats(2 * self.w.size)
        self.scattered: View = floats(self.w.size)
        self.key: View = ints(self.w.size)
        self.table: View = ints(2 * self.w.size + PROBES)
        random = Random(0)
        for i in range(2 * self.w.size):
            self.weights[i] = random.uniform() - 0.5

    def apply(self, first: int, last: int) -> None:
        """Look among a range of variables: all the columns, or all the rows."""
        slots = 2 * (last - first)
        for slot in range(slots + PROBES):
            self.table[slot] = sides.NONE
        for v in range(first, last):
            if not self.w.removed[v] and self.w.matrix.length(v) > 0:
                self.key[v] = self.direction(v)
                self.insert(v, self.key[v] % slots)

    def direction(self, v: int) -> int:
        p = q = 0.0
        self.w.matrix.work += self.w.matrix.length(v)
        for k in range(self.w.matrix.start[v], self.w.matrix.end[v]):
            u, a = self.w.matrix.index[k], self.w.matrix.value[k]
            p += a * self.weights[2 * u]
            q += a * self.weights[2 * u + 1]
        share = clib.fabs(p) / (clib.fabs(p) + clib.fabs(q))
        return clib.truncate(DIRECTIONS * share) if share > 0.0 else 0

    def insert(self, v: int, home: int) -> None:
        for slot in range(home, home + PROBES):
            other = self.table[slot]
            if other != sides.NONE and self.key[other] == self.key[v]:
                self.combine(v, other)
            if self.w.removed[v]:
                return
            if other == sides.NONE or self.w.removed[other]:
                self.table[slot] = v
                return

    def combine(self, v: int, other: int) -> None:
        ratio = self.ratio(v, other)
        if ratio == 0.0:
            return
        if v < self.w.num_columns:
            parallel_columns.apply(self.w, v, other, ratio)
        else:
            parallel_rows.apply(self.w, v, other, ratio)

    def ratio(self, v: int, other: int) -> float:
        """The multiple that one line is of another, or zero."""
        if self.w.matrix.length(v) != self.w.matrix.length(other):
            return 0.0
        self.w.matrix.spread(v, 1.0, self.scattered)
        first = self.w.matrix.start[other]
        ratio: float = self.scattered[self.w.matrix.index[first]] / self.w.matrix.value[first]
        for k in range(first, self.w.matrix.end[other]):
            entry = self.scattered[self.w.matrix.index[k]]
            if tolerances.plus(entry, -ratio * self.w.matrix.value[k]) != 0.0:
                ratio = 0.0
                break
        self.w.matrix.spread(v, -1.0, self.scattered)
        return ratio
