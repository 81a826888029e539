"""Shortest paths from one source when no length is negative.

The searches settle vertices in the order of their distance, so a vertex's path is final once it has
left the queue. `via[v]` is the last arc of the best path to v. Lengths are by arc.
"""

from farkas.graphs.adjacency import Adjacency, Walker
from farkas.native import clib, wide
from farkas.native.arrays import View, Wides, floats, ints
from farkas.native.heap import Heap
from farkas.native.radix_queue import RadixQueue

NONE = -1


class BreadthFirst(Walker):
    """Every edge has length 1. O(m)."""

    def __init__(self, adjacency: Adjacency, source: int) -> None:
        Walker.__init__(self, adjacency)
        self.via: View = ints(self.size, NONE)
        self.source = source
        self.queue: View = ints(self.size, source)
        self.front = 0
        self.back = 1

    def step(self) -> bool:
        u = self.queue[self.front]
        self.front += 1
        for arc in range(self.start[u], self.start[u + 1]):
            v = self.target[arc]
            if self.via[v] == NONE and v != self.source:
                self.via[v] = arc
                self.queue[self.back] = v
                self.back += 1
        self.work += self.start[u + 1] - self.start[u]
        return self.front < self.back


class RoundedDijkstra(Walker):
    """In floats, which may mistake the shorter of two paths that all but tie. O(m log n)."""

    def __init__(self, adjacency: Adjacency, lengths: View, source: int) -> None:
        Walker.__init__(self, adjacency)
        self.length = lengths
        self.queue = Heap(self.size)
        self.distance: View = floats(self.size, clib.INFINITY)
        self.via: View = ints(self.size, NONE)
        self.queue.push(source, 0.0)
        self.distance[self.queue.top()] = 0.0

    def step(self) -> bool:
        settled = self.queue.top_key()
        u = self.queue.pop()
        if self.queue.count > 0:
            wide.prefetch_floats(self.length, self.target, self.start[self.queue.top()])
        for arc in range(self.start[u], self.start[u + 1]):
            v, candidate = self.target[arc], settled + self.length[arc]
            if candidate < self.distance[v]:
                self.distance[v], self.via[v] = candidate, arc
                self.queue.push(v, candidate)
        self.work += self.start[u + 1] - self.start[u]
        return self.queue.count > 0


class Dijkstra(Walker):
    """O(m + n log(unreached)), where `unreached` exceeds the length of every path."""

    def __init__(self, adjacency: Adjacency, lengths: Wides, source: int, unreached: int) -> None:
        Walker.__init__(self, adjacency)
        self.length = self.view(lengths)
        self.queue = RadixQueue(self.size, unreached)
        self.distance = self.queue.key
        self.via: View = ints(self.size, NONE)
        for v in range(self.size):
            self.distance[v] = unreached
        self.queue.push(source, 0)

    def step(self) -> bool:
        u = self.queue.pop()
        if self.queue.count > 0:  # Waiting for a vertex's arcs would take most of the time.
            ahead = self.start[self.queue.upcoming()]
            wide.prefetch(self.length, self.target, ahead)
        settled = self.distance[u]
        for arc in range(self.start[u], self.start[u + 1]):
            v, candidate = self.target[arc], settled + self.length[arc]
            if candidate < self.distance[v]:
                self.via[v] = arc
                self.queue.push(v, candidate)
        self.work += self.start[u + 1] - self.start[u]
        return self.queue.count > 0
