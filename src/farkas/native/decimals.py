"""The shortest decimals of floats, as `repr` finds them but with no Python object for each.

A float x = m / 2^e stands for the reals within half a unit of m. Let p be the most places at
which decimals are still a unit or more apart. At most one of those stands for x, and every
shorter decimal is among them. If none does, the nearest with p + 1 places is the answer.
Both are found exactly from x * 10^p = m * 5^p / 2^(e - p).
"""

import numpy as np

from farkas.native import clib, integers, wide
from farkas.native.arrays import Codes, Floats, Longs, View, Wides, codes, longs

UNKNOWN = -1
"""The places of a float that is too large, too small or too near a power of two for this method."""
EXACT_WHOLES = clib.ldexp(1.0, 53)
SHORT_WHOLES = 1e15
SHORT_PLACES = 22
"""Powers of ten up to this one are floats."""
ROUNDER = 1.5 * clib.ldexp(1.0, 52)
"""Floats of this size are whole, so adding it rounds."""
LOG10_OF_2 = 0.30102999566398120
MOST_PLACES = (integers.BITS - 54) * 100 // 233
"""m * 5^p must fit a wide integer, and log2(5) < 2.33."""
POWERS_OF_TWO = [clib.ldexp(1.0, e) for e in range(128)]
POWERS_OF_FIVE = [5**p for p in range(MOST_PLACES + 1)]


def wholes(values: View) -> Wides | None:
    """The values as integers, or None unless all of them are whole and below 2^53."""
    result = integers.zeros(len(values))
    out = wide.view(result)
    for i in range(len(values)):
        if not is_whole(values[i]):
            return None
        out[i] = clib.truncate(values[i])
    return result


def is_whole(x: float) -> bool:
    return clib.fabs(x) < EXACT_WHOLES and clib.truncate(x) == x


def short(values: Floats) -> tuple[Floats, int] | None:
    """Whole numbers and p, such that the values are those over 10^p; None past 15 digits.

    No two decimals of 15 digits round to one float, so any that gives the value is the value.
    """
    done = places = 0
    while (done := first_inexact(values, done, 10.0**places)) < len(values):
        places += 1
        if places > SHORT_PLACES:
            return None
    if not places:
        return values, 0
    if first_inexact(values, 0, 10.0**places) < len(values):
        return None
    scaled = values * 10.0**places
    return np.rint(scaled, out=scaled), places


def first_inexact(values: View, first: int, unit: float) -> int:
    """The first value from `first` on that is no short whole number over the unit."""
    for i in range(first, len(values)):
        scaled = values[i] * unit + ROUNDER - ROUNDER
        if not (clib.fabs(scaled) < SHORT_WHOLES and scaled / unit == values[i]):
            return i
    return len(values)


def shortest(values: Floats) -> tuple[Longs, Codes]:
    """`digits` and `places`, such that values[i] stands for digits[i] / 10^places[i]."""
    digits, places = longs(len(values)), codes(len(values))
    Decimals(digits, places).fill(values)
    return digits, places


class Decimals:
    def __init__(self, digits: View, places: View) -> None:
        self.digits = digits
        self.places = places
        self.powers = integers.pack(POWERS_OF_FIVE)
        self.power_of_five = wide.view(self.powers)

    def fill(self, values: View) -> None:
        for i in range(len(values)):
            if is_whole(values[i]):
                self.digits[i] = clib.truncate(values[i])
            elif clib.fabs(values[i]) < EXACT_WHOLES and self.find(i, clib.fabs(values[i])):
                self.digits[i] *= 2 * (values[i] > 0) - 1
            else:
                self.places[i] = UNKNOWN

    def find(self, i: int, x: float) -> bool:
        e = 52 - clib.ilogb(x)
        p = clib.truncate(e * LOG10_OF_2)
        if p >= MOST_PLACES:
            return False
        m = clib.truncate(x * POWERS_OF_TWO[e])
        error = self.round(i, m, e, p)
        lopsided = m & (m - 1) == 0  # The float below a power of two is only half a unit away.
        if lopsided and error != 0:
            return False
        self.round(i, m, e, p + (2 * error > self.power_of_five[p]))
        self.drop_zeros(i)
        return True

    def round(self, i: int, m: int, e: int, p: int) -> int:
        """Store x to p places, a tie going to the even digit; return the error times 2^e 5^p."""
        scaled: int = self.power_of_five[p] * wide.widen(m)
        unit = wide.widen(1) << (e - p)
        nearest = scaled >> (e - p)
        error = scaled & (unit - 1)
        up = 2 * error + (nearest & 1) > unit
        self.digits[i] = nearest + up
        self.places[i] = p
        return min(error, unit - error)

    def drop_zeros(self, i: int) -> None:
        while self.digits[i] % 10000 == 0:
            self.digits[i] //= 10000
            self.places[i] -= 4
        while self.digits[i] % 10 == 0:
            self.digits[i] //= 10
            self.places[i] -= 1
