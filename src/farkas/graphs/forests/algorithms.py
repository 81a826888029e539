"""Spanning forests of least key. Each takes only edges that are lightest across some cut.

They only compare weights, so floats that are in the order of the exact weights are enough.
"""

from farkas.graphs.adjacency import Adjacency, Walker
from farkas.native.arrays import View, codes, ints
from farkas.native.heap import Heap
from farkas.native.kernel import Kernel
from farkas.native.union_find import UnionFind

NONE = -1
BATCH = 4096
"""Edges between looks at whether the tree is complete."""


class Kruskal(Kernel):
    """Take the edges in the given order, skipping those that close a cycle. O(m alpha(n))."""

    def __init__(self, size: int, tail: View, head: View, order: View) -> None:
        Kernel.__init__(self)
        self.tail, self.head, self.order = tail, head, order
        self.trees = UnionFind(size)
        self.chosen: View = ints(size)
        self.count = self.offered = 0

    def step(self) -> bool:
        end = min(self.offered + BATCH, len(self.order))
        for k in range(self.offered, end):
            e = self.chosen[self.count] = self.order[k]
            self.count += self.trees.merge(self.tail[e], self.head[e])
        self.work += BATCH
        self.offered = end
        return end < len(self.order) and self.count < len(self.chosen) - 1


class Prim(Walker):
    """Grow one tree at a time by its lightest outgoing edge. O(m log n)."""

    def __init__(self, adjacency: Adjacency, key: View) -> None:
        Walker.__init__(self, adjacency)
        self.key = key
        self.fringe = Heap(self.size)
        self.via: View = ints(self.size, NONE)
        self.spanned: View = codes(self.size)
        self.next_root = 0
        self.chosen: View = ints(self.size)
        self.count = 0

    def step(self) -> bool:
        if self.fringe.count > 0:
            v = self.fringe.pop()
            self.chosen[self.count] = self.via[v]
            self.count += 1
            self.span(v)
        elif self.next_root == self.size:
            return False
        elif self.spanned[self.next_root]:
            self.next_root += 1
        else:
            self.span(self.next_root)
        return True

    def span(self, u: int) -> None:
        self.spanned[u] = True
        self.work += self.start[u + 1] - self.start[u]
        for arc in range(self.start[u], self.start[u + 1]):
            v, e = self.target[arc], max(self.edge[arc], ~self.edge[arc])
            if not self.spanned[v] and (self.via[v] == NONE or self.key[e] < self.key[self.via[v]]):
                self.via[v] = e
                self.fringe.push(v, self.key[e])
