"""The C library as compiled modules see it; clib.pxd binds these names to the C functions."""

from math import (
    ceil,
    copysign,
    exp,
    fabs,
    floor,
    frexp,
    inf,
    isfinite,
    isnan,
    ldexp,
    log,
    log2,
    sqrt,
)

__all__ = [
    "INFINITY",
    "ceil",
    "copysign",
    "exp",
    "fabs",
    "floor",
    "ilogb",
    "isfinite",
    "isnan",
    "ldexp",
    "log",
    "log2",
    "sqrt",
    "truncate",
]

INFINITY = inf
truncate = int
"""A C cast to a 64-bit integer: `int(x)` would need the GIL."""


def ilogb(x: float) -> int:
    return frexp(x)[1] - 1
