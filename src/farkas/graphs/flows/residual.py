"""A flow and its residual network.

`excess[v]` is what vertex v has received, or was given at the start, and has not passed on.
Searches look at far more arcs than flow is pushed along, so all they need is in one byte for each
arc: `is_open[arc]` says that it has room for more flow, and `twin_open[arc]` that its twin has.

Push-relabel and cost scaling both move excess along admissible paths of a few arcs, and relabel
the dead ends that they meet (Goldberg's partial augment-relabel). Each says what is admissible.
"""

from farkas.graphs.adjacency import Adjacency, Walker
from farkas.native import integers
from farkas.native.arrays import View, Wides, codes, ints

NONE = -1
LONGEST_PATH = 5
"""Longer paths save pushes, and waste searches that end at a narrow arc."""


class Residual(Walker):
    def __init__(self, adjacency: Adjacency, capacities: Wides, directed: bool) -> None:
        """Start from the zero flow. Against an undirected edge the flow is negative."""
        Walker.__init__(self, adjacency)
        self.directed = directed
        self.flows = integers.zeros(len(capacities))
        self.flow, self.capacity = self.view(self.flows), self.view(capacities)
        self.excess = self.numbers(self.size)
        self.current: View = ints(self.size)
        """No arc of a vertex before this one is admissible."""
        self.path: View = ints(LONGEST_PATH)
        self.is_open: View = codes(len(self.target))
        self.twin_open: View = codes(len(self.target))
        self.open_arcs(integers.signs(capacities))

    def open_arcs(self, positive: View) -> None:
        for arc in range(len(self.target)):
            e = self.edge[arc]
            self.is_open[arc] = positive[max(e, ~e)] & ((e >= 0) | (not self.directed))
            self.twin_open[arc] = positive[max(e, ~e)] & ((e < 0) | (not self.directed))

    def room(self, arc: int) -> int:
        e = self.edge[arc]
        room: int = self.capacity[e] - self.flow[e] if e >= 0 else self.flow[~e]
        if e < 0 and not self.directed:
            room += self.capacity[~e]
        return room

    def push(self, u: int, arc: int, most: int) -> None:
        """Send a positive amount along an open arc out of u, or as much as there is room for."""
        e, twin, room = self.edge[arc], self.twin[arc], self.room(arc)
        amount = min(most, room)
        self.flow[max(e, ~e)] += amount if e >= 0 else -amount
        self.is_open[arc] = self.twin_open[twin] = amount < room
        self.is_open[twin] = self.twin_open[arc] = True
        self.excess[u] -= amount
        self.excess[self.target[arc]] += amount

    def saturate(self, u: int, arc: int) -> None:
        if self.is_open[arc]:
            self.push(u, arc, self.room(arc))

    def find_path(self, first: int) -> int:
        """Put an admissible path from `first` in `path`; return its length."""
        length, tip = 0, first
        while length < LONGEST_PATH and not self.absorbs(tip):
            arc = self.admissible_arc(tip)
            if arc != NONE:
                self.path[length] = arc
                length += 1
            elif not self.relabel(tip, self.path[length - 1] if length > 0 else NONE):
                return 0
            elif length > 0:
                length -= 1
            tip = self.target[self.path[length - 1]] if length > 0 else first
        return length

    def absorbs(self, v: int) -> bool:
        """Whether excess that reaches the vertex has arrived."""
        return True

    def admissible_arc(self, u: int) -> int:
        return NONE

    def relabel(self, u: int, way_in: int) -> bool:
        """Make an arc out of a dead end admissible; False if the search is to be given up."""
        return False
