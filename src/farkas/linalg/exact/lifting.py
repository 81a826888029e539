"""Dixon's lifting: the base-p digits of the solution of A x = b, for integer A and b.

With A = A_0 + A_1 p + ... and b = b_0 + b_1 p + ..., digit s of x solves

    A_0 x_s = b_s + carry - A_1 x_(s-1) - A_2 x_(s-2) - ...    (mod p),

and what is left over, divided by p, is the next carry. However long the entries of A are, all
this fits in 64-bit integers, because p lies just below 2^31.

All digits lie in one array, a vector after the other. Rows of a matrix address it relative to
the vector in work, so a negative index reaches an earlier digit.
"""

import cython
import numpy as np

from farkas.native.arrays import Ints, View, ints, longs


class Rows:
    """A sparse matrix by rows, with entries of magnitude below the prime."""

    def __init__(self, size: int, rows: Ints, columns: Ints, values: Ints, prime: int) -> None:
        order = np.argsort(rows, kind="stable")
        self.start: View = np.searchsorted(rows[order], np.arange(size + 1)).astype(np.int32)
        self.index: View = columns[order].astype(np.int32)
        self.value: View = values[order].astype(np.int32)
        self.prime = prime
        self.shortfall = 2**31 - prime
        self.quotient = 0

    def subtract(self, row: int, minuend: int, digits: View, offset: int) -> int:
        """Divide `minuend - row.digits` by the prime: return the remainder, and set `quotient`.

        The sum is kept as high * 2^31 + low, which is high * p + (high * (2^31 - p) + low).
        """
        high = low = 0
        for k in range(self.start[row], self.start[row + 1]):
            product = self.value[k]
            product *= digits[offset + self.index[k]]
            high += product >> 31
            low += product & 0x7FFFFFFF
        rest = minuend - low - high * self.shortfall
        quotient, remainder = rest // self.prime, rest % self.prime
        negative = remainder < 0  # C rounds a quotient towards zero.
        self.quotient = quotient - high - negative
        return remainder + negative * self.prime


class Triangle:
    """A triangular matrix modulo the prime: its rows off the diagonal, and inverted pivots."""

    def __init__(self, rows: Rows, inverses: Ints) -> None:
        self.rows = rows
        self.inverses: View = inverses

    def substitute(self, row: int, digits: View, offset: int) -> None:
        rest = self.rows.subtract(row, digits[offset + row], digits, offset)
        if self.inverses[row] != 1:
            rest = rest * self.inverses[row] % self.rows.prime
        digits[offset + row] = rest


class Lifting:
    """`leading` is A_0, which is `lower` times `upper`; `lagging` holds the other digits of A.

    Row s of `right_side` is b_s, and `depth` is the highest power of p in A.
    """

    def __init__(
        self,
        leading: Rows,
        lagging: Rows,
        depth: int,
        lower: Triangle,
        upper: Triangle,
        right_side: Ints,
    ) -> None:
        self.leading, self.lagging, self.depth = leading, lagging, depth
        self.lower, self.upper = lower, upper
        self.right_side: View = right_side
        self.size: int = right_side.shape[1]
        self.carry: View = longs(self.size)
        self.residue: View = ints(self.size)
        self.digits: View = ints(depth * self.size)
        self.steps = 0

    def table(self) -> Ints:
        """Row s is digit s of the solution."""
        return np.asarray(self.digits).reshape(-1, self.size)[self.depth : self.depth + self.steps]

    def advance(self, steps: int) -> None:
        needed = (self.depth + self.steps + steps) * self.size
        if needed > len(self.digits):
            self.digits = np.concatenate([self.digits, ints(needed)])
        with cython.nogil:
            for _ in range(steps):
                self.step((self.depth + self.steps) * self.size)
                self.steps += 1

    def step(self, offset: int) -> None:
        if self.steps < self.right_side.shape[0]:
            for i in range(self.size):
                self.carry[i] += self.right_side[self.steps, i]
        for i in range(self.size):
            self.residue[i] = self.lagging.subtract(i, self.carry[i], self.digits, offset)
            self.carry[i] = self.lagging.quotient
            self.digits[offset + i] = self.residue[i]
            self.lower.substitute(i, self.digits, offset)
        for i in range(self.size - 1, -1, -1):
            self.upper.substitute(i, self.digits, offset)
        for i in range(self.size):
            self.leading.subtract(i, self.residue[i], self.digits, offset)
            self.carry[i] += self.leading.quotient
