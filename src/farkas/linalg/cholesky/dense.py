"""Dense kernels on blocks that are stored row by row, given as a pointer and a row stride.

Products go to BLAS in tiles so small that it runs them on the calling thread. Hence the results
do not depend on how many threads BLAS has, and its global settings are never touched.
"""

import cython

from farkas.native.arrays import View

TILE = 64 * 64 * 64
"""OpenBLAS starts to use threads above this many multiplications."""
WORTH_A_CALL = 200
"""Below this many multiplications our own loops beat a call to BLAS."""


class Multiplier:
    """Matrix products by the `dgemm` at an address, or by plain loops if that is 0."""

    def __init__(self, address: int) -> None:
        self.dgemm = cython.cast("Gemm", cython.cast(cython.size_t, address))
        self.rows = self.columns = self.depth = 0

    def shape(self, rows: int, columns: int, depth: int) -> None:
        """Set the sizes for `subtract`: C is rows x columns, and A is rows x depth."""
        self.rows, self.columns, self.depth = rows, columns, depth

    def subtract(self, C: View, c_stride: int, A: View, a_stride: int, B: View) -> None:
        """C -= A B, where the rows of B are adjacent."""
        per_row = self.columns * self.depth
        if not self.dgemm or 1.0 * self.rows * per_row < WORTH_A_CALL:
            for i in range(self.rows):
                subtract_rows(C + i * c_stride, A + i * a_stride, B, self.columns, self.depth)
            return
        plain, minus_one, one = ord("N"), -1.0, 1.0
        done = 0
        while done < self.rows:
            rows = min(self.rows - done, TILE // per_row)
            self.dgemm(  # BLAS stores by columns, so it sees C' -= B' A'.
                cython.address(plain),
                cython.address(plain),
                cython.address(self.columns),
                cython.address(rows),
                cython.address(self.depth),
                cython.address(minus_one),
                B,
                cython.address(self.columns),
                A + done * a_stride,
                cython.address(a_stride),
                cython.address(one),
                C + done * c_stride,
                cython.address(c_stride),
            )
            done += rows


def subtract_rows(target: View, factors: View, B: View, columns: int, count: int) -> None:
    """Subtract from `target` a combination of `count` adjacent rows of B."""
    k = 0
    while k + 4 <= count:
        a, b, c, d = factors[k], factors[k + 1], factors[k + 2], factors[k + 3]
        for j in range(columns):
            pair = a * B[j] + b * B[columns + j]
            target[j] -= pair + (c * B[2 * columns + j] + d * B[3 * columns + j])
        B += 4 * columns
        k += 4
    while k < count:
        a = factors[k]
        for j in range(columns):
            target[j] -= a * B[j]
        B += columns
        k += 1


def dot(x: View, y: View, size: int) -> float:
    """In four separate sums, which the processor can overlap."""
    a = b = c = d = 0.0
    k = 0
    while k + 4 <= size:
        a += x[k] * y[k]
        b += x[k + 1] * y[k + 1]
        c += x[k + 2] * y[k + 2]
        d += x[k + 3] * y[k + 3]
        k += 4
    while k < size:
        a += x[k] * y[k]
        k += 1
    return (a + c) + (b + d)
