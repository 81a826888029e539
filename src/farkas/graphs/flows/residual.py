"""The residual network of a flow: `residual[arc]` more units can be sent along each arc.

`excess[v]` is what vertex v has received, or was given at the start, and has not passed on.
"""

from farkas.graphs.adjacency import Adjacency, Walker
from farkas.native import integers, wide
from farkas.native.arrays import View, Wides, ints


class Residual(Walker):
    def __init__(self, adjacency: Adjacency, capacities: Wides, directed: bool) -> None:
        """Start from the zero flow."""
        Walker.__init__(self, adjacency)
        self.num_edges = len(capacities)
        self.capacity = self.view(capacities)
        self.residual = self.numbers(len(self.target))
        self.excess = self.numbers(self.size)
        self.current: View = ints(self.size)
        """No arc of a vertex before this one is admissible."""
        for arc in range(len(self.target)):
            if self.edge[arc] >= 0:
                self.residual[arc] = self.capacity[self.edge[arc]]
            elif not directed:
                self.residual[arc] = self.capacity[~self.edge[arc]]

    def push(self, u: int, arc: int, amount: int) -> None:
        self.residual[arc] -= amount
        self.residual[self.twin[arc]] += amount
        self.excess[u] -= amount
        self.excess[self.target[arc]] += amount

    def flows(self) -> Wides:
        """The flow on each edge; 0 on a loop."""
        result = integers.zeros(self.num_edges)
        flow = wide.view(result)
        for arc in range(len(self.target)):
            if self.edge[arc] >= 0:
                flow[self.edge[arc]] = self.capacity[self.edge[arc]] - self.residual[arc]
        return result
