"""The C library as compiled modules see it; clib.pxd binds these names to the C functions."""

from math import ceil, copysign, exp, fabs, floor, inf, isfinite, isnan, ldexp, log, log2, sqrt

__all__ = [
    "INFINITY",
    "ceil",
    "copysign",
    "exp",
    "fabs",
    "floor",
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
