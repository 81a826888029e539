"""Minimum-cost flow by Goldberg and Tarjan's cost scaling, for networks too large for the simplex.

The problem must be feasible, with capacities finite and lower bounds 0. No residual arc has a
reduced cost, cost + potential[tail] - potential[head], below -epsilon, and one below 0 is
admissible. A round starts by filling all admissible arcs, and ends when the excesses that this
leaves have been routed to the deficits. With costs multiplied by more than n, the flow of the
round with epsilon = 1 is optimal. After about n relabellings, potentials are refreshed
by a search from the deficits (global update).
"""

from farkas.graphs.adjacency import Adjacency
from farkas.graphs.flows.residual import Residual
from farkas.native import integers, wide
from farkas.native.arrays import View, Wides, codes
from farkas.native.radix_queue import RadixQueue
from farkas.native.rings import Rings

NONE = -1
UNSEEN, QUEUED, SETTLED = 0, 1, 2


class CostScaling(Residual):
    def __init__(
        self, adjacency: Adjacency, capacities: Wides, costs: Wides, supplies: Wides, bound: int
    ) -> None:
        """`bound` exceeds every reduced cost."""
        Residual.__init__(self, adjacency, capacities, True)
        self.bound = bound
        self.excess = self.view(supplies.copy())
        self.potentials = integers.zeros(self.size)
        self.potential = self.view(self.potentials)
        self.cost = self.numbers(len(self.target))
        cost = wide.view(costs)
        for arc in range(len(self.target)):
            e = self.edge[arc]
            self.cost[arc] = cost[e] if e >= 0 else -cost[~e]
        self.precision = 0
        self.active = Rings(self.size, 1)
        self.ranks = RadixQueue(self.size, bound)
        self.mark: View = codes(self.size)
        self.relabels = 0

    def begin_round(self, precision: int) -> None:
        """Start the round with epsilon = 2^precision."""
        self.precision = precision
        for u in range(self.size):
            for arc in range(self.start[u], self.start[u + 1]):
                if self.is_open[arc] and self.price(arc) + self.potential[u] < 0:
                    self.saturate(u, arc)
        for u in range(self.size):
            self.activate(u)
        self.relabels = 2 * self.size

    def step(self) -> bool:
        u = self.active.after[self.size]
        if u == self.size:
            return False
        if self.excess[u] <= 0:
            self.active.remove(u)
        elif self.relabels >= self.size + self.size // 2:
            self.update_globally()
        else:
            self.augment(u, self.find_path(u))
        return True

    def price(self, arc: int) -> int:
        """The reduced cost, but for the potential of the tail."""
        price: int = self.cost[arc] - self.potential[self.target[arc]]
        return price

    def activate(self, v: int) -> None:
        if self.excess[v] > 0 and self.active.after[v] < 0:
            self.active.append(0, v)

    def absorbs(self, v: int) -> bool:
        return not self.excess[v] >= 0

    def admissible_arc(self, u: int) -> int:
        limit = -self.potential[u]
        for arc in range(self.current[u], self.start[u + 1]):
            if self.is_open[arc] and self.price(arc) < limit:
                self.current[u] = arc
                return arc
        return NONE

    def relabel(self, u: int, way_in: int) -> bool:
        """Lower the potential as far as the residual arcs, and the way back, allow."""
        lowest = self.bound if way_in == NONE else self.price(self.twin[way_in])
        for arc in range(self.start[u], self.start[u + 1]):
            if self.is_open[arc]:
                lowest = min(lowest, self.price(arc))
        self.potential[u] = -lowest - (wide.widen(1) << self.precision)
        self.current[u] = self.start[u]
        self.relabels += 1
        self.work += self.start[u + 1] - self.start[u]
        return True

    def augment(self, u: int, length: int) -> None:
        for k in range(length):
            arc = self.path[k]
            if not self.is_open[arc]:  # The path has come round to an arc that it filled.
                break
            self.push(u, arc, self.excess[u])
            if k > 0:
                self.activate(u)
            u = self.target[arc]
        self.activate(u)

    def update_globally(self) -> None:
        """Lower each potential by its rank: the fewest epsilons that open a path to a deficit."""
        self.ranks.restart()
        self.work += len(self.target)
        waiting = 0
        for v in range(self.size):
            waiting += self.excess[v] > 0
            self.mark[v] = QUEUED if self.excess[v] < 0 else UNSEEN
            if self.excess[v] < 0:
                self.ranks.push(v, 0)
        rank = wide.widen(0)
        while waiting > 0:
            v = self.ranks.pop()
            rank = self.ranks.key[v]
            waiting -= self.excess[v] > 0
            self.settle(v)
        for v in range(self.size):
            drop = self.ranks.key[v] if self.mark[v] == SETTLED else rank
            self.potential[v] -= drop << self.precision
            self.current[v] = self.start[v]
        self.relabels = 0

    def settle(self, v: int) -> None:
        self.mark[v] = SETTLED
        for arc in range(self.start[v], self.start[v + 1]):
            u = self.target[arc]
            if self.mark[u] != SETTLED and self.twin_open[arc]:
                reduced = -self.price(arc) - self.potential[v]
                rank = self.ranks.key[v] + (0 if reduced < 0 else (reduced >> self.precision) + 1)
                if self.mark[u] == UNSEEN or rank < self.ranks.key[u]:
                    self.mark[u] = QUEUED
                    self.ranks.push(u, rank)
