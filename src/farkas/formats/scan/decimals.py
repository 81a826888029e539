"""Decimals in a text: where one ends and, in the common cases, the float nearest to it.

A decimal is `mantissa * 10^power`. Where both factors are floats, one operation rounds correctly
(Clinger's fast path). A longer mantissa is divided in twice the precision, which settles the
rounding unless the quotient lies almost halfway between two floats.
"""

from farkas.native import accurate, clib
from farkas.native.arrays import View

SAFE_DIGITS = 15
SAFE_POWER = 22
"""Such an integer and such a power of ten are floats."""
MAX_DIGITS = 18
"""Such an integer fits 64 bits."""
POWERS = [float(10**power) for power in range(23)]
MARGIN = 1e-12
"""Far above the relative error of a quotient's correction, which is two roundings."""


class Decimals:
    def __init__(self, data: bytes) -> None:
        self.text: View = data
        self.is_shortest = False  # Whether the last decimal is surely its float's shortest.

    def decimal_end(self, begin: int, fortran: bool) -> int:
        """Where the longest unsigned decimal from `begin` ends; `begin` if there is none."""
        end = self.digits_end(begin)
        if self.peek(end) == ord("."):
            end = self.digits_end(end + 1)
            if end == begin + 1:
                return begin
        if end > begin and (self.peek(end) in b"eE" or (fortran and self.peek(end) in b"dD")):
            digits = end + 1 + (self.peek(end + 1) in b"+-")
            if self.digits_end(digits) > digits:
                return self.digits_end(digits)
        return end

    def digits_end(self, at: int) -> int:
        while ord("0") <= self.peek(at) <= ord("9"):
            at += 1
        return at

    def quick_value(self, begin: int, end: int) -> float:
        """The nearest float to an unsigned decimal, or -1 if that is not quickly found."""
        mantissa, digits, zeros, power, in_fraction = 0, 0, 0, 0, 0
        for at in range(begin, end):
            character = self.peek(at)
            if character == ord("."):
                in_fraction = 1
                continue
            if character > ord("9"):
                power += self.exponent(at + 1, end)
                break
            power -= in_fraction
            if character == ord("0"):
                zeros += digits > 0  # Zeros count as digits only once another digit follows.
                continue
            digits += zeros + 1
            if digits > MAX_DIGITS:
                return -1.0
            mantissa = mantissa * clib.truncate(POWERS[zeros + 1]) + (character - ord("0"))
            zeros = 0
        power += zeros
        self.is_shortest = digits <= SAFE_DIGITS
        if not -SAFE_POWER <= power <= (SAFE_POWER if self.is_shortest else 0):
            return -1.0
        if not self.is_shortest:
            return quotient(mantissa, POWERS[-power])
        return mantissa * POWERS[power] if power >= 0 else mantissa / POWERS[-power]

    def exponent(self, at: int, end: int) -> int:
        """A signed integer, capped far beyond the fast path."""
        size = 0
        for k in range(at + (self.peek(at) in b"+-"), end):
            size = min(10 * size + self.peek(k) - ord("0"), 9999)
        return -size if self.peek(at) == ord("-") else size

    def peek(self, at: int) -> int:
        """A byte of the text, or 0 past its end."""
        character: int = self.text[at] if at < len(self.text) else 0
        return character


def quotient(mantissa: int, divisor: float) -> float:
    """Correctly rounded, or -1. The split and the remainder are both exact."""
    high = float(mantissa)
    low = mantissa - clib.truncate(high)
    estimate = high / divisor
    product = estimate * divisor
    remainder = (high - product) - accurate.product_error(estimate, divisor, product)
    correction = (remainder + low) / divisor
    nearest = estimate + correction * (1 + MARGIN)
    return nearest if nearest == estimate + correction * (1 - MARGIN) else -1.0
