"""Shortest paths from one source when no length is negative.

Both searches settle vertices in the order of their distance, so `distance` is final for every
vertex that has left the queue. `via[v]` is the last arc of the best path to v. Lengths are by arc.
"""

from farkas.graphs.adjacency import Adjacency, Walker
from farkas.native import integers, wide
from farkas.native.arrays import View, Wides, ints
from farkas.native.radix_queue import RadixQueue

NONE = -1


class BreadthFirst(Walker):
    """Every edge has length 1. O(m)."""

    def __init__(self, adjacency: Adjacency, source: int) -> None:
        Walker.__init__(self, adjacency)
        self.distances = integers.zeros(self.size)
        self.distance = self.view(self.distances)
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
                self.distance[v] = self.distance[u] + 1
                self.queue[self.back] = v
                self.back += 1
        self.work += self.start[u + 1] - self.start[u]
        return self.front < self.back


class Dijkstra(Walker):
    """O(m + n log(unreached)), where `unreached` exceeds the length of every path."""

    def __init__(self, adjacency: Adjacency, lengths: Wides, source: int, unreached: int) -> None:
        Walker.__init__(self, adjacency)
        self.length = self.view(lengths)
        self.queue = RadixQueue(self.size, unreached)
        self.distances = self.queue.keys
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
