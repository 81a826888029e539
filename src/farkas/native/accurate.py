"""The exact rounding errors of a sum and a product (Knuth, Dekker), and sums that keep them."""

from farkas.native import clib

# 2^27 + 1: multiplying by it splits a float into halves whose products are exact.
SPLITTER = 134217729.0


def sum_error(a: float, b: float, total: float) -> float:
    """a + b - total, where total is the rounded a + b."""
    b_part = total - a
    return (a - (total - b_part)) + (b - b_part)


def product_error(a: float, b: float, product: float) -> float:
    """a * b - product, where product is the rounded a * b."""
    a_high = SPLITTER * a - (SPLITTER * a - a)
    b_high = SPLITTER * b - (SPLITTER * b - b)
    a_low, b_low = a - a_high, b - b_high
    return ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low


def power_of_two(size: float) -> float:
    """The power of two nearest to a positive number. Scaling by it rounds nothing."""
    return clib.ldexp(1.0, clib.truncate(clib.floor(clib.log2(size) + 0.5)))


class Sum:
    """A sum whose error does not grow with its length, and the `size` of its terms."""

    def __init__(self) -> None:
        self.clear()

    def clear(self) -> None:
        self.high = self.low = self.size = 0.0

    def add(self, term: float) -> None:
        total = self.high + term
        self.low += sum_error(self.high, term, total)
        self.high = total
        self.size += abs(term)

    def value(self) -> float:
        return self.high + self.low
