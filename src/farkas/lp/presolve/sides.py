"""The statuses of `model.basis` as C constants. AT_LOWER and AT_UPPER also name the two sides of
a variable's range, and a set of sides is their bitwise or."""

from farkas.model import basis
from farkas.native import clib

BASIC = basis.BASIC
AT_LOWER = basis.AT_LOWER
AT_UPPER = basis.AT_UPPER
AT_ZERO = basis.AT_ZERO
BOTH = AT_LOWER | AT_UPPER
NONE = -1
"""No side, no variable or no entry."""


def opposite(side: int) -> int:
    return BOTH - side


def times(side: int, factor: float) -> int:
    """The side at which `factor * x` is when x is at `side`."""
    return side if factor > 0.0 else opposite(side)


def sign(side: int) -> float:
    """The direction that leads out of a range through this side."""
    return -1.0 if side == AT_LOWER else 1.0


def favoured(dual: float) -> int:
    """The side at which a variable with this dual is optimal."""
    return AT_UPPER if dual < 0.0 else AT_LOWER


def resting(lower: float, upper: float) -> int:
    """Where a nonbasic variable rests when nothing pulls at it: the bound that is nearer zero."""
    if clib.fabs(upper) < clib.fabs(lower):
        return AT_UPPER
    return AT_LOWER if clib.isfinite(lower) else AT_ZERO


def pick(side: int, lower: float, upper: float) -> float:
    """The value of a nonbasic variable."""
    if side == AT_LOWER:
        return lower
    return upper if side == AT_UPPER else 0.0
