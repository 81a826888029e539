"""Maximum bipartite matching by Hopcroft and Karp's phases, in O(m sqrt n).

The adjacency leads from the left side to the right. A phase puts the left vertices in levels by a
breadth-first search along alternating paths from the exposed ones, and then augments along a
maximal set of disjoint paths that descend the levels. After the last phase, the left vertices
with a level have too few neighbours (Hall), and those neighbours with the other left vertices
cover every edge (Konig).
"""

import numpy as np

from farkas.graphs.adjacency import Adjacency, Walker
from farkas.native.arrays import Flags, View, codes, ints
from farkas.native.union_find import UnionFind

NONE = -1


def left_side(size: int, tail: View, head: View) -> Flags | None:
    """One side of a bipartition of the edges other than loops, or None if there is an odd cycle."""
    side = codes(size)
    for e in range(len(tail)):
        side[tail[e]] = True
    clash = False
    for e in range(len(tail)):
        clash |= side[head[e]]
    if clash:
        alike = UnionFind(2 * size)  # Item 2v says that v is on the left, and 2v + 1 the opposite.
        for e in range(len(tail)):
            if tail[e] != head[e] and alike.merge(2 * tail[e], 2 * head[e] + 1):
                alike.merge(2 * tail[e] + 1, 2 * head[e])
                if alike.find(2 * tail[e]) == alike.find(2 * tail[e] + 1):
                    return None
        for v in range(size):
            side[v] = alike.find(2 * v) < alike.find(2 * v + 1)
    return np.asarray(side).astype(bool)


class HopcroftKarp(Walker):
    def __init__(self, adjacency: Adjacency) -> None:
        Walker.__init__(self, adjacency)
        self.mate: View = ints(self.size, NONE)
        self.mate_arc: View = ints(self.size, NONE)
        """Of a left vertex; `mate` is kept for the right ones."""
        self.level: View = ints(self.size, NONE)
        self.current: View = ints(self.size)
        self.queue: View = ints(self.size)
        self.path: View = ints(self.size)
        self.roots: View = np.flatnonzero(np.diff(self.start)).astype(np.int32)
        self.num_roots = len(self.roots)
        self.num_reached = 0
        self.match_greedily()

    def match_greedily(self) -> None:
        for k in range(self.num_roots):
            u = self.roots[k]
            for arc in range(self.start[u], self.start[u + 1]):
                if self.mate[self.target[arc]] == NONE:
                    self.mate[self.target[arc]], self.mate_arc[u] = u, arc
                    break

    def step(self) -> bool:
        """Run one phase."""
        self.drop_matched_roots()
        if not self.find_levels():
            return False
        for k in range(self.num_roots):
            self.search(self.roots[k])
        return True

    def drop_matched_roots(self) -> None:
        kept = 0
        for k in range(self.num_roots):
            self.roots[kept] = self.roots[k]
            kept += self.mate_arc[self.roots[k]] == NONE
        self.num_roots = kept

    def find_levels(self) -> bool:
        """True if some alternating path ends at an exposed vertex."""
        for k in range(self.num_reached):
            self.level[self.queue[k]] = NONE
        for k in range(self.num_roots):
            self.queue[k], self.level[self.roots[k]] = self.roots[k], 0
        front, back, found = 0, self.num_roots, False
        while front < back:
            u = self.queue[front]
            front += 1
            self.current[u] = self.start[u]
            self.work += self.start[u + 1] - self.start[u]
            for arc in range(self.start[u], self.start[u + 1]):
                v = self.mate[self.target[arc]]
                if v == NONE:
                    found = True
                elif self.level[v] == NONE:
                    self.level[v], self.queue[back] = self.level[u] + 1, v
                    back += 1
        self.num_reached = back
        return found

    def search(self, root: int) -> None:
        """Augment from the root if the levels allow it. No vertex is entered twice in a phase."""
        depth, self.path[0] = 0, root
        while depth >= 0:
            u = self.path[depth]
            if self.current[u] == self.start[u + 1]:
                depth -= 1
                continue
            v = self.mate[self.target[self.current[u]]]
            self.current[u] += 1
            if v == NONE:
                self.augment(depth)
                return
            if self.level[v] == depth + 1:
                self.level[v] = NONE
                depth += 1
                self.path[depth] = v

    def augment(self, depth: int) -> None:
        for k in range(depth + 1):
            u = self.path[k]
            self.mate_arc[u] = self.current[u] - 1
            self.mate[self.target[self.mate_arc[u]]] = u
