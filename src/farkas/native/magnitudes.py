"""One pass over floats, without NumPy's temporary arrays and its cost per call."""

from farkas.native import clib
from farkas.native.arrays import View


def largest_size(values: View) -> float:
    """The greatest magnitude: 0 of no values, and NaN if one of them is."""
    largest = 0.0
    for k in range(values.shape[0]):
        size = clib.fabs(values[k])
        if not size <= largest:
            if clib.isnan(size):
                return size
            largest = size
    return largest


def has_size_outside(values: View, least: float, limit: float) -> bool:
    """Whether a magnitude that is neither 0 nor infinite is below `least`, or reaches `limit`."""
    for k in range(values.shape[0]):
        size = clib.fabs(values[k])
        if 0.0 < size < least or limit <= size < clib.INFINITY:
            return True
    return False
