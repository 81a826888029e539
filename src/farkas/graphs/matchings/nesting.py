"""Nested blossoms and the matching between the outermost ones.

Blossoms 0..size-1 are the single vertices. Any other is an odd ring of children, where arc
`link[c]` leads from child c to child `after[c]`. Only an outermost blossom knows its `base` and
the arc `mate` that leaves it there; the matching inside is worked out when it is opened.

All vertices of an outermost blossom share a group, whose `owner` it is. A new blossom takes over
the group of its largest child, so a vertex changes group only when its blossom doubles or halves.
"""

import numpy as np

from farkas.graphs.adjacency import Adjacency, Walker
from farkas.native.arrays import View, ints

NONE = -1


class Nesting(Walker):
    def __init__(self, adjacency: Adjacency) -> None:
        Walker.__init__(self, adjacency)
        self.limit = self.size + self.size // 2
        self.spare = self.identity()
        """From `first_spare` on, the blossom numbers that are not in use."""
        self.first_spare = self.size
        self.mate: View = ints(self.limit, NONE)
        self.base = self.identity()
        self.heir: View = ints(self.limit)
        """The largest child."""
        self.after: View = ints(self.limit)
        self.before: View = ints(self.limit)
        self.link: View = ints(self.limit)
        self.group, self.group_of, self.owner = self.identity(), self.identity(), self.identity()
        self.count: View = ints(self.limit, 1)
        """The vertices of blossom b are `count[b]` in a row along `next_vertex`."""
        self.first_vertex, self.last_vertex = self.identity(), self.identity()
        self.next_vertex: View = ints(self.size)

    def identity(self) -> View:
        return np.arange(self.limit, dtype=np.int32).data

    def top(self, v: int) -> int:
        """The outermost blossom around a vertex."""
        blossom: int = self.owner[self.group_of[v]]
        return blossom

    def across(self, arc: int) -> int:
        return self.top(self.target[arc])

    def match(self, arc: int) -> None:
        """Match the blossom that the arc leaves along it."""
        v = self.origin(arc)
        self.mate[self.top(v)], self.base[self.top(v)] = arc, v

    def chain(self, arc: int) -> None:
        """Make the blossoms at the ends of an arc neighbours in a ring."""
        child, following = self.top(self.origin(arc)), self.across(arc)
        self.after[child], self.before[following], self.link[child] = following, child, arc

    def close(self, apex: int) -> int:
        """Make a blossom of the chained ring around `apex`, whose base and mate it takes."""
        blossom: int = self.spare[self.first_spare]
        self.first_spare += 1
        self.mate[blossom], self.base[blossom] = self.mate[apex], self.base[apex]
        heir = self.heir[blossom] = self.largest_in_ring(apex)
        self.group[blossom], self.count[blossom] = self.group[heir], self.count[heir]
        self.owner[self.group[heir]] = blossom
        child = self.after[heir]
        while child != heir:
            self.regroup(child, self.group[heir])
            self.count[blossom] += self.count[child]
            self.next_vertex[self.last_vertex[self.before[child]]] = self.first_vertex[child]
            child = self.after[child]
        self.first_vertex[blossom] = self.first_vertex[heir]
        self.last_vertex[blossom] = self.last_vertex[self.before[heir]]
        return blossom

    def open(self, blossom: int) -> int:
        """Make the children outermost and match them; return the one that holds the base."""
        heir = self.heir[blossom]
        self.owner[self.group[heir]] = heir
        child = self.after[heir]
        while child != heir:
            self.regroup(child, self.group[child])
            self.owner[self.group[child]] = child
            child = self.after[child]
        first = self.top(self.base[blossom])
        self.mate[first], self.base[first] = self.mate[blossom], self.base[blossom]
        child = self.after[first]
        while child != first:
            self.match(self.link[child])
            self.match(self.twin[self.link[child]])
            child = self.after[self.after[child]]
        self.first_spare -= 1
        self.spare[self.first_spare] = blossom
        return first

    def largest_in_ring(self, first: int) -> int:
        largest, child = first, self.after[first]
        while child != first:
            if self.count[child] > self.count[largest]:
                largest = child
            child = self.after[child]
        return largest

    def regroup(self, blossom: int, group: int) -> None:
        v = self.first_vertex[blossom]
        for _ in range(self.count[blossom]):
            self.group_of[v] = group
            v = self.next_vertex[v]
