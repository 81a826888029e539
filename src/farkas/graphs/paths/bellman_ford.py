"""Shortest paths with lengths of any sign, or a negative cycle: Bellman-Ford in O(nm).

It uses Tarjan's subtree disassembly. The tree of best paths is kept as a list in preorder, and all
its edges are tight. When a vertex improves, its descendants leave the tree and are not scanned
until they improve too. If the vertex that improved it is among them, a negative cycle has closed.
"""

from farkas.graphs.adjacency import Adjacency, Walker
from farkas.native.arrays import View, Wides, codes, ints
from farkas.native.rings import Rings

NONE = -1


class BellmanFord(Walker):
    def __init__(self, adjacency: Adjacency, lengths: Wides, initial: Wides, sources: View) -> None:
        """`initial` is a source's own distance, and more than any path's for other vertices."""
        Walker.__init__(self, adjacency)
        self.length = self.view(lengths)
        self.distances = initial.copy()
        self.distance = self.view(self.distances)
        self.via: View = ints(self.size, NONE)
        self.on_cycle = NONE
        self.preorder = Rings(self.size, 1)
        self.depth: View = ints(self.size + 1)
        """From 1 at a source; 0 outside the tree."""
        self.queue = Rings(self.size, 1)
        self.queued: View = codes(self.size)
        for source in sources:
            self.attach(source, self.size)

    def step(self) -> bool:
        u = self.queue.after[self.size]
        if u == self.size:
            return False
        self.queue.remove(u)
        self.queued[u] = False
        if self.depth[u] > 0:
            self.scan(u)
        return self.on_cycle == NONE

    def scan(self, u: int) -> None:
        self.work += self.start[u + 1] - self.start[u]
        for arc in range(self.start[u], self.start[u + 1]):
            v, candidate = self.target[arc], self.distance[u] + self.length[arc]
            if candidate < self.distance[v]:
                self.distance[v], self.via[v] = candidate, arc
                self.detach(v)
                if self.depth[u] == 0:
                    self.on_cycle = v
                    return
                self.attach(v, u)

    def attach(self, v: int, parent: int) -> None:
        self.preorder.insert(parent, v)
        self.depth[v] = self.depth[parent] + 1
        if not self.queued[v]:
            self.queued[v] = True
            self.queue.append(0, v)

    def detach(self, v: int) -> None:
        """Take v and its descendants out of the tree."""
        depth = self.depth[v]
        while depth > 0:
            following = self.preorder.after[v]
            self.preorder.remove(v)
            self.depth[v] = 0
            if self.depth[following] <= depth:
                return
            v = following
