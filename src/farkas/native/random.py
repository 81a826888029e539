"""A seeded generator (SplitMix64) that gives the same stream on every platform."""

from farkas.native import clib

UNIT = clib.ldexp(1.0, -53)


class Random:
    def __init__(self, seed: int) -> None:
        self.state = seed

    def bits(self) -> int:
        """64 random bits. The arithmetic wraps, as unsigned C integers do."""
        self.state += INCREMENT
        z = self.state
        z = (z ^ (z >> 30)) * FIRST_MIXER
        z = (z ^ (z >> 27)) * SECOND_MIXER
        return z ^ (z >> 31)

    def uniform(self) -> float:
        """A number in [0, 1)."""
        return (self.bits() >> 11) * UNIT

    def below(self, limit: int) -> int:
        """An integer in [0, limit), for a limit under 2^31."""
        return ((self.bits() >> 32) * limit) >> 32


INCREMENT = 0x9E3779B97F4A7C15
FIRST_MIXER = 0xBF58476D1CE4E5B9
SECOND_MIXER = 0x94D049BB133111EB
