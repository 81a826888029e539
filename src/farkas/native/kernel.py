"""The base of compiled algorithms that run in interruptible slices and own wide integers."""

import cython

from farkas.native import integers, wide
from farkas.native.arrays import View, Wides

SLICE = 1_000_000
"""Units of work, each about one look at an edge, between chances for Python to see Ctrl-C."""


class Kernel:
    def __init__(self) -> None:
        self.work = 0
        self.held: list[Wides] = []

    def step(self) -> bool:
        """Do a little and add it to `work`; False when nothing is left to do."""
        return False

    def advance(self) -> bool:
        """Take one slice of steps; False when nothing is left to do."""
        running = True
        with cython.nogil:
            pause = self.work + SLICE
            while running and self.work < pause:
                self.work += 1
                running = self.step()
        return running

    def view(self, array: Wides) -> View:
        """The array in a form that can be indexed for as long as this object lives."""
        self.held.append(array)
        return wide.view(array)

    def numbers(self, size: int) -> View:
        return self.view(integers.zeros(size))
