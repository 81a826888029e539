"""The base of the local searches. Each flips the flags of `state`, and minimises `cost`.

`best` is the best feasible state so far. It differs from `state` only at the places in `changed`,
so saving it takes time in proportion to the flips since it was last saved.
"""

from farkas.native import clib
from farkas.native.arrays import View, codes
from farkas.native.bag import Bag
from farkas.native.kernel import Kernel
from farkas.native.random import Random


class Search(Kernel):
    def __init__(self, size: int, seed: int) -> None:
        Kernel.__init__(self)
        self.size = size
        self.random = Random(seed)
        self.state: View = codes(size)
        self.best: View = codes(size)
        self.changed = Bag(size)
        self.cost = 0.0
        self.best_cost = clib.INFINITY
        self.goal = -clib.INFINITY
        self.margin = 0.0

    def aim(self, goal: float, margin: float) -> None:
        """Stop at the goal, and take costs within the margin of each other for equal."""
        self.goal = goal
        self.margin = margin

    def toggle(self, item: int) -> None:
        self.state[item] = 1 - self.state[item]
        self.changed.add(item)

    def is_better(self) -> bool:
        return self.cost < self.best_cost - self.margin

    def save_if_better(self) -> None:
        if self.is_better():
            self.best_cost = self.cost
            while self.changed.count:
                item = self.changed.pop()
                self.best[item] = self.state[item]

    def short_of_goal(self) -> bool:
        return self.best_cost > self.goal + self.margin
