"""The history of merging sets, pair by pair: at which step did two items come together?

It is a union-find without path compression, whose links remember their step. Steps rise along
every path to a root, and union by size keeps those paths within log n links.
"""

import numpy as np

from farkas.native.arrays import Ints, View, ints

ALWAYS = -1


class Merges:
    def __init__(self, size: int, first: View, second: View) -> None:
        """Step k merges the sets of `first[k]` and `second[k]`."""
        self.never = len(first)
        self.parent: View = ints(size, -1)
        """At a root, minus the size of its set."""
        self.step: View = ints(size, self.never)
        self.first_redundant = self.never
        """The first step whose items were together already."""
        self.merge_all(first, second)

    def merge_all(self, first: View, second: View) -> None:
        for k in range(len(first)):
            self.merge(self.root(first[k]), self.root(second[k]), k)

    def root(self, item: int) -> int:
        while self.parent[item] >= 0:
            item = self.parent[item]
        return item

    def merge(self, larger: int, smaller: int, step: int) -> None:
        if larger == smaller:
            self.first_redundant = min(self.first_redundant, step)
            return
        if self.parent[larger] > self.parent[smaller]:
            larger, smaller = smaller, larger
        self.parent[larger] += self.parent[smaller]
        self.parent[smaller], self.step[smaller] = larger, step

    def sizes(self) -> Ints:
        """At each root the size of its final set, and 0 elsewhere."""
        sizes: Ints = np.maximum(-np.asarray(self.parent), 0)
        return sizes

    def meetings(self, first: View, second: View) -> Ints:
        """The step that brought each pair together: ALWAYS for one item, `never` for none."""
        result = ints(len(first))
        for k in range(len(first)):
            u, v, step = first[k], second[k], ALWAYS
            while u != v and step != self.never:
                earlier = u if self.step[u] < self.step[v] else v
                v ^= u ^ earlier  # The other of the two, without a branch.
                u, step = self.parent[earlier], self.step[earlier]
            result[k] = step
        return np.asarray(result)
