"""Maximum matching in any graph by Edmonds' blossom algorithm, in Gabow's form. O(nm alpha(n)).

A phase grows alternating trees from all exposed vertices at once. An edge between even vertices
closes a blossom if they share a tree; otherwise it completes an augmenting path, and both trees
rest until the next phase. Blossoms are only sets in a union-find: an odd vertex that a blossom
makes even remembers the `bridge` that closed it, which is enough to retrace its path to the root.
When a phase finds no path, its odd vertices are a Tutte-Berge set.
"""

import numpy as np

from farkas.graphs.adjacency import Adjacency, Walker
from farkas.native.arrays import Longs, View, codes, ints
from farkas.native.union_find import UnionFind

NONE = -1
UNSEEN, EVEN, ODD = 0, 1, 2


class Edmonds(Walker):
    def __init__(self, adjacency: Adjacency, mate: View) -> None:
        """`mate` is the matching to start from, and is improved in place."""
        Walker.__init__(self, adjacency)
        self.mate = mate
        self.label: View = codes(self.size)
        self.root: View = ints(self.size)
        self.parent: View = ints(self.size)
        self.bridge: View = ints(self.size)
        self.blossoms = UnionFind(self.size)
        self.base: View = ints(self.size)
        self.visitor: View = ints(self.size)
        """The arc whose search for a common ancestor last came by."""
        self.pending: View = ints(2 * self.size + 2)
        self.queue: View = ints(self.size)
        self.front = self.back = 0
        self.augmented = True

    def odd_vertices(self) -> Longs:
        return np.flatnonzero(np.asarray(self.label) == ODD)

    def step(self) -> bool:
        if self.front < self.back:
            self.front += 1
            self.scan(self.queue[self.front - 1])
        elif self.augmented:
            self.begin_phase()
        else:
            return False
        return True

    def begin_phase(self) -> None:
        self.front = self.back = 0
        self.augmented = False
        self.work += self.size
        for v in range(self.size):
            self.label[v], self.base[v], self.visitor[v] = UNSEEN, v, NONE
            self.blossoms.parent[v] = -1
            if self.mate[v] == NONE:
                self.make_even(v, v, NONE)

    def make_even(self, v: int, root: int, bridge: int) -> None:
        self.label[v], self.root[v], self.bridge[v] = EVEN, root, bridge
        self.queue[self.back] = v
        self.back += 1

    def scan(self, u: int) -> None:
        root = self.root[u]
        if self.mate[root] != NONE:
            return
        self.work += self.start[u + 1] - self.start[u]
        for arc in range(self.start[u], self.start[u + 1]):
            v = self.target[arc]
            if self.label[v] == UNSEEN:
                self.label[v], self.parent[v] = ODD, u
                self.make_even(self.mate[v], root, NONE)
            elif self.label[v] == EVEN and self.root[v] == root:
                self.shrink(arc, self.base_of(u), self.base_of(v))
            elif self.label[v] == EVEN and self.mate[self.root[v]] == NONE:
                self.rematch(u, v)
                self.rematch(v, u)
                self.augmented = True
                return

    def base_of(self, v: int) -> int:
        base: int = self.base[self.blossoms.find(v)]
        return base

    def above(self, base: int) -> int:
        """The base of the next even blossom towards the root."""
        return NONE if self.mate[base] == NONE else self.base_of(self.parent[self.mate[base]])

    def shrink(self, arc: int, first: int, second: int) -> None:
        if first != second:
            apex = self.common_ancestor(arc, first, second)
            self.absorb(arc, first, apex)
            self.absorb(arc, second, apex)

    def common_ancestor(self, arc: int, climber: int, other: int) -> int:
        """Climb from both sides in turn, so that the time is in proportion to the blossom."""
        while climber == NONE or self.visitor[climber] != arc:
            if climber != NONE:
                self.visitor[climber] = arc
                climber = self.above(climber)
            climber, other = other, climber
        return climber

    def absorb(self, arc: int, base: int, apex: int) -> None:
        while base != apex:
            odd, following = self.mate[base], self.above(base)
            self.make_even(odd, self.root[apex], arc)
            self.blossoms.merge(apex, base)
            self.blossoms.merge(apex, odd)
            self.base[self.blossoms.find(apex)] = apex
            base = following

    def rematch(self, v: int, partner: int) -> None:
        """Match the even vertex v to `partner`, and flip its alternating path to the root."""
        top = self.postpone(0, v, partner)
        while top > 0:
            top -= 2
            v = self.pending[top]
            former, self.mate[v] = self.mate[v], self.pending[top + 1]
            if former == NONE or self.mate[former] != v:
                continue
            if self.bridge[v] == NONE:
                self.mate[former] = self.parent[former]
                top = self.postpone(top, self.parent[former], former)
            else:
                x, y = self.origin(self.bridge[v]), self.target[self.bridge[v]]
                top = self.postpone(self.postpone(top, x, y), y, x)

    def postpone(self, top: int, v: int, partner: int) -> int:
        self.pending[top], self.pending[top + 1] = v, partner
        return top + 2
