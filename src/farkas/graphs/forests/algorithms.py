"""Spanning forests of least key. Each takes only edges that are lightest across some cut.

They only compare weights, so floats that are in the order of the exact weights are enough.
"""

import numpy as np

from farkas.graphs.adjacency import Adjacency, Walker
from farkas.native import sorting
from farkas.native.arrays import View, codes, ints
from farkas.native.heap import Heap
from farkas.native.kernel import Kernel
from farkas.native.union_find import UnionFind

NONE = -1
SORTED_AT_ONCE = 256
"""Edges. Splitting a shorter stretch costs more than sorting it."""


class Kruskal(Kernel):
    """Take the edges in order, skipping those that close a cycle. O(m log m).

    The order comes from a quicksort that works from the left, and drops from each stretch the
    edges that already close a cycle before it splits it (Filter-Kruskal). Most are never sorted.
    """

    def __init__(self, size: int, tail: View, head: View, key: View) -> None:
        Kernel.__init__(self)
        self.tail, self.head, self.key = tail, head, key
        self.trees = UnionFind(size)
        self.chosen: View = ints(size)
        self.count = 0
        self.order: View = np.arange(len(tail), dtype=np.int32)
        self.stretches: View = ints(2 * len(tail) + 2)
        self.pending = 0
        self.postpone(0, len(tail))

    def step(self) -> bool:
        self.pending -= 1
        start = self.stretches[2 * self.pending]
        end = self.drop_cycles(start, self.stretches[2 * self.pending + 1])
        while end - start > max(SORTED_AT_ONCE, (len(self.chosen) - self.count) // 8):
            middle = sorting.partition(self.order, start, end, self.key)
            self.postpone(max(middle, start + 1), end)
            end = max(middle, start + 1)
        sorting.sort_by_key(self.order, start, end, self.key)
        for k in range(start, end):
            if self.trees.merge(self.tail[self.order[k]], self.head[self.order[k]]):
                self.chosen[self.count] = self.order[k]
                self.count += 1
        return self.pending > 0 and self.count < len(self.chosen) - 1

    def postpone(self, start: int, end: int) -> None:
        self.stretches[2 * self.pending], self.stretches[2 * self.pending + 1] = start, end
        self.pending += 1

    def drop_cycles(self, start: int, end: int) -> int:
        """Keep the edges of a stretch that join two trees; return its new end."""
        self.work += end - start
        if self.count < len(self.chosen) // 2:  # Too few close a cycle yet to repay the search.
            return end
        kept = start
        for k in range(start, end):
            e = self.order[kept] = self.order[k]
            kept += self.trees.find(self.tail[e]) != self.trees.find(self.head[e])
        return kept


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
