"""Minimum-cost flow by the primal network simplex method, with block pricing.

Capacities are finite and lower bounds 0. The basis is a spanning tree on an extra root. At first a
vertex v hangs from the root by the dear artificial arc `num_arcs + v`, or as `hang` says.
Tree arcs have a reduced cost, cost + potential[tail] - potential[head], of 0. The tree is kept
strongly feasible (every vertex can send flow to the root), which rules out cycling.
"""

from farkas.native import clib, integers, wide
from farkas.native.arrays import View, Wides, codes, ints
from farkas.native.kernel import Kernel
from farkas.native.rings import Rings

NONE = -1
EMPTY, IN_TREE, FULL = 1, 0, -1
SMALLEST_BLOCK = 16


class NetworkSimplex(Kernel):
    def __init__(
        self, tail: View, head: View, capacities: Wides, costs: Wides, supplies: Wides, big: int
    ) -> None:
        """`big` exceeds both the cost of any path and the sum of the capacities."""
        Kernel.__init__(self)
        self.root, self.num_arcs = len(supplies), len(tail)
        self.tail, self.head = tail, head
        self.capacity, self.cost = self.view(capacities), self.view(costs)
        self.big = big
        self.amount = 0
        self.all_flows = integers.zeros(self.num_arcs + self.root)
        self.potentials = integers.zeros(self.root + 1)
        self.flow, self.potential = self.view(self.all_flows), self.view(self.potentials)
        self.state: View = codes(self.num_arcs + self.root, EMPTY)
        self.block = max(SMALLEST_BLOCK, clib.truncate(clib.sqrt(self.num_arcs)))
        self.next_priced = 0

        self.parent: View = ints(self.root + 1, self.root)
        self.tree_arc: View = ints(self.root + 1)
        self.points_up: View = codes(self.root + 1)
        self.depth: View = ints(self.root + 1)
        self.children = Rings(self.root, self.root + 1)
        self.queue: View = ints(self.root)
        self.plant(self.view(supplies))

    def plant(self, supply: View) -> None:
        for v in range(self.root):
            self.children.append(self.root, v)
            self.tree_arc[v], self.depth[v] = self.num_arcs + v, 1
            self.points_up[v] = supply[v] >= 0
            self.flow[self.num_arcs + v] = max(supply[v], -supply[v])
            self.potential[v] = 0 if supply[v] >= 0 else self.big

    def hang(self, exits: View) -> None:
        """The arcs must form a forest, have room, and leave vertices without a supply."""
        for v in range(self.root):
            if exits[v] != NONE:
                self.parent[v], self.tree_arc[v] = self.head[exits[v]], exits[v]
                self.state[exits[v]] = IN_TREE
                self.children.remove(v)
                self.children.append(self.parent[v], v)
        for top in range(self.root):
            if exits[top] == NONE:
                for k in range(1, self.update_subtree(top, 0)):
                    v = self.queue[k]
                    self.potential[v] = self.potential[self.parent[v]] - self.cost[exits[v]]

    def is_feasible(self) -> bool:
        """At the optimum, artificial arcs carry flow only if nothing else can."""
        return not integers.signs(self.all_flows[self.num_arcs :]).any()

    def flows(self) -> Wides:
        return self.all_flows[: self.num_arcs]

    def step(self) -> bool:
        entering = self.price()
        if entering != NONE:
            self.pivot(entering)
        return entering != NONE

    def price(self) -> int:
        """The most violated arc of the next block that has any."""
        entering, worst = NONE, wide.widen(0)
        seen = 0
        while entering == NONE and seen < self.num_arcs:
            first, end = self.next_priced, min(self.next_priced + self.block, self.num_arcs)
            for arc in range(first, end):
                violation = self.state[arc] * self.reduced_cost(arc)
                if violation < worst:
                    entering, worst = arc, violation
            seen += end - first
            self.next_priced = end % self.num_arcs
        self.work += seen
        return entering

    def reduced_cost(self, arc: int) -> int:
        cost: int = self.cost[arc] + self.potential[self.tail[arc]] - self.potential[self.head[arc]]
        return cost

    def pivot(self, entering: int) -> None:
        """Send flow from `first` along the entering arc to `second`, and back through the tree."""
        first, second = self.tail[entering], self.head[entering]
        if self.state[entering] == FULL:
            first, second = second, first
        apex = self.common_ancestor(first, second)
        self.amount = self.capacity[entering]
        before = self.bottleneck(first, apex, False)
        after = self.bottleneck(second, apex, True)
        if self.amount > 0:
            self.flow[entering] += self.state[entering] * self.amount
            self.send(first, apex, -self.amount)
            self.send(second, apex, self.amount)
        if after != NONE:
            self.exchange(entering, second, first, after)
        elif before != NONE:
            self.exchange(entering, first, second, before)
        else:
            self.state[entering] = -self.state[entering]

    def common_ancestor(self, u: int, v: int) -> int:
        while u != v:
            self.work += 1
            if self.depth[u] < self.depth[v]:
                v = self.parent[v]
            else:
                u = self.parent[u]
        return u

    def bottleneck(self, v: int, apex: int, upwards: bool) -> int:
        """Lower `amount` to what the path allows; return the vertex below the arc that limits it.

        Of equal arcs the last one round the cycle from the apex wins, as strong feasibility needs.
        """
        blocked = NONE
        while v != apex:
            arc = self.tree_arc[v]
            room = self.flow[arc]
            if self.points_up[v] == upwards:
                room = (self.capacity[arc] if arc < self.num_arcs else self.big) - room
            if room < self.amount + upwards:
                self.amount, blocked = room, v
            v = self.parent[v]
        return blocked

    def send(self, v: int, apex: int, upwards: int) -> None:
        while v != apex:
            self.flow[self.tree_arc[v]] += upwards if self.points_up[v] else -upwards
            v = self.parent[v]

    def exchange(self, entering: int, inside: int, outside: int, top: int) -> None:
        """Cut the subtree of `top` loose, and hang it from `outside` by its vertex `inside`."""
        leaving = self.tree_arc[top]
        self.state[leaving] = EMPTY if self.flow[leaving] == 0 else FULL
        self.state[entering] = IN_TREE
        v, parent, arc = inside, outside, entering
        while parent != top:
            self.children.remove(v)
            self.children.append(parent, v)
            self.points_up[v] = self.tail[arc] == v
            self.tree_arc[v], arc = arc, self.tree_arc[v]
            above = self.parent[v]
            self.parent[v] = parent
            v, parent = above, v
        shift = self.reduced_cost(entering)
        self.update_subtree(inside, -shift if self.points_up[inside] else shift)

    def update_subtree(self, top: int, shift: int) -> int:
        """Return the number of vertices, which are left in `queue`, each after its parent."""
        self.queue[0] = top
        front, back = 0, 1
        while front < back:
            v = self.queue[front]
            front += 1
            self.potential[v] += shift
            self.depth[v] = self.depth[self.parent[v]] + 1
            child = self.children.after[self.root + v]
            while child < self.root:
                self.queue[back] = child
                back += 1
                child = self.children.after[child]
        self.work += back
        return back
