"""Edges grouped by vertex, and the base of the compiled algorithms that walk them.

The arcs out of vertex v are the positions p from `start[v]` to `start[v + 1]`. Arc p leads to
`target[p]` along edge `edge[p]`. In a two-way adjacency every edge but a loop has a second arc,
from head to tail, where `edge` holds the complement ~e; the two are each other's `twin`.
Where edges came grouped by their tails, arcs are edges, and `edge` is left empty.
"""

from typing import NamedTuple

import numpy as np

from farkas.native.arrays import Ints, View, Wides, ints
from farkas.native.kernel import Kernel


class Adjacency(NamedTuple):
    start: View
    target: View
    edge: View
    twin: View

    def edges(self, arcs: Ints) -> Ints:
        """What `edge` holds for the given arcs; -1 stays -1."""
        return np.where(arcs < 0, arcs, np.take(self.edge, arcs)) if len(self.edge) else arcs

    def by_arc(self, numbers: Wides) -> Wides:
        """The numbers of the edges, in the order of the arcs of a one-way adjacency."""
        return numbers.take(self.edge) if len(self.edge) else numbers


class Walker(Kernel):
    def __init__(self, adjacency: Adjacency) -> None:
        Kernel.__init__(self)
        self.start, self.target, self.edge, self.twin = adjacency
        self.size = len(self.start) - 1

    def origin(self, arc: int) -> int:
        vertex: int = self.target[self.twin[arc]]
        return vertex


def one_way(size: int, tail: View, head: View) -> Adjacency:
    start, ordered = ints(size + 2), True
    for e in range(len(tail)):
        start[tail[e] + 2] += 1
        ordered &= e == 0 or tail[e - 1] <= tail[e]
    start = np.cumsum(start, dtype=np.int32)
    if ordered:
        return Adjacency(start[1:], head, ints(0), ints(0))
    target, edge = ints(len(tail)), ints(len(tail))
    for e in range(len(tail)):
        arc = start[tail[e] + 1]
        start[tail[e] + 1] += 1
        target[arc], edge[arc] = head[e], e
    return Adjacency(start[: size + 1], target, edge, ints(0))


def two_way(size: int, tail: View, head: View) -> Adjacency:
    start = ints(size + 2)
    for e in range(len(tail)):
        start[tail[e] + 2] += tail[e] != head[e]
        start[head[e] + 2] += tail[e] != head[e]
    start = np.cumsum(start, dtype=np.int32)
    target, edge, twin = ints(start[size + 1]), ints(start[size + 1]), ints(start[size + 1])
    for e in range(len(tail)):
        if tail[e] != head[e]:
            forward, backward = start[tail[e] + 1], start[head[e] + 1]
            start[tail[e] + 1], start[head[e] + 1] = forward + 1, backward + 1
            target[forward], edge[forward], twin[forward] = head[e], e, backward
            target[backward], edge[backward], twin[backward] = tail[e], ~e, forward
    return Adjacency(start[: size + 1], target, edge, twin)
