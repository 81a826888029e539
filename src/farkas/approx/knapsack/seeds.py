"""Sahni's enumeration: each set of so many items that fits is the seed of a greedy choice.

With seeds of no items this is the greedy method. The items come in order of density. The seed in
hand is `stack[:depth]`, in rising order, and `candidate` is the next item to put on it.
"""

from farkas.native.arrays import View, Wides, codes, ints
from farkas.native.kernel import Kernel

ITEM_WORK = 3


class Seeds(Kernel):
    def __init__(self, values: Wides, weights: Wides, capacity: int, size: int) -> None:
        Kernel.__init__(self)
        self.value, self.weight = self.view(values), self.view(weights)
        self.count, self.size = len(values), size
        self.room, self.worth = capacity, 0
        self.stack: View = ints(size)
        self.in_seed: View = codes(len(values))
        self.depth = self.candidate = 0
        self.best: View = codes(len(values))
        self.best_value = -1

    def step(self) -> bool:
        if self.depth == self.size:
            if self.fill(False) > self.best_value:
                self.best_value = self.fill(True)
        elif self.candidate + self.size - self.depth <= self.count:
            if self.weight[self.candidate] <= self.room:
                self.stack[self.depth] = self.candidate
                self.move(self.candidate, 1)
            self.candidate += 1
            return True
        if not self.depth:
            return False
        self.candidate = self.stack[self.depth - 1] + 1
        self.move(self.candidate - 1, -1)
        return True

    def move(self, item: int, sign: int) -> None:
        self.depth += sign
        self.in_seed[item] += sign
        self.room -= sign * self.weight[item]
        self.worth += sign * self.value[item]
        self.work += ITEM_WORK

    def fill(self, record: bool) -> int:
        """The value of the seed with each other item that still fits."""
        room, worth = self.room, self.worth
        for item in range(self.count):
            taken = 0
            if not self.in_seed[item] and self.weight[item] <= room:
                room -= self.weight[item]
                worth += self.value[item]
                taken = 1
            if record:
                self.best[item] = self.in_seed[item] + taken
        self.work += ITEM_WORK * self.count
        return worth
