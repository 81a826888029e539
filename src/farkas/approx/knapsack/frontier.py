"""One stage of the dynamic program: the undominated states, without and with one more change.

A state is a choice's weight in excess of the capacity, and its value. Both rise along the list.
A state is dropped if it cannot beat the best value even fractionally: by filling its room at the
density of the next item to add, or by shedding its excess at that of the next to remove.
"""

import numpy as np

from farkas.native import integers, wide
from farkas.native.arrays import Ints, View, Wides, ints

NONE = -1


class Frontier:
    """It starts from one choice that fits."""

    def __init__(self, excess: int, value: int) -> None:
        self.excesses, self.values = integers.zeros(1), integers.zeros(1)
        wide.view(self.excesses)[0] = excess
        wide.view(self.values)[0] = value
        self.count = 1
        self.best = value
        self.champion = NONE
        """The origin of the state that the last stage found to be the best so far, if any."""
        self.fill_value = self.fill_weight = self.shed_value = self.shed_weight = 0

    def expect(self, fill: tuple[int, int], shed: tuple[int, int]) -> None:
        """The value and weight of the next items on either side, after the coming stage."""
        self.fill_value, self.fill_weight = fill
        self.shed_value, self.shed_weight = shed

    def extend(self, extra_value: int, extra_weight: int) -> Ints:
        """Returns the origins: twice the place of a state's parent, plus 1 if it has the change."""
        held: tuple[Wides, Wides] = self.excesses, self.values
        excess, value = wide.view(held[0]), wide.view(held[1])
        size = self.count
        self.excesses, self.values = integers.zeros(2 * size), integers.zeros(2 * size)
        new_excess, new_value = wide.view(self.excesses), wide.view(self.values)
        origins: View = ints(2 * size)
        self.count, self.champion = 0, NONE
        plain = changed = 0
        highest = wide.widen(-1)
        while plain < size or changed < size:
            if changed == size or (
                plain < size and excess[plain] <= excess[changed] + extra_weight
            ):
                e, v, origin = excess[plain], value[plain], 2 * plain
                plain += 1
            else:
                e, v = excess[changed] + extra_weight, value[changed] + extra_value
                origin = 2 * changed + 1
                changed += 1
            if v > highest:
                highest = v
                if e <= 0 and v > self.best:
                    self.best, self.champion = v, origin
                if self.is_hopeful(e, v):
                    if self.count and new_excess[self.count - 1] == e:
                        self.count -= 1
                    new_excess[self.count], new_value[self.count] = e, v
                    origins[self.count] = origin
                    self.count += 1
        return np.array(origins[: self.count])

    def is_hopeful(self, excess: int, value: int) -> bool:
        if excess <= 0:
            return (value - self.best - 1) * self.fill_weight >= excess * self.fill_value
        return (value - self.best - 1) * self.shed_weight >= excess * self.shed_value
