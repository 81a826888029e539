"""Maximum-weight matching by Edmonds' primal-dual blossom algorithm. O(nm log(nW)).

Matched edges and the rings of blossoms are always tight. What keeps the matching from being
optimal is an exposed vertex with y > 0, and each of those roots an alternating tree. All trees
grow at once as their duals move (see `duals`), and an augmentation dissolves only the two that it
joins. On a bipartite graph no blossom forms, and this is the Hungarian method.
"""

import numpy as np

from farkas.graphs.adjacency import Adjacency
from farkas.graphs.matchings.duals import Duals
from farkas.native import integers, wide
from farkas.native.arrays import Ints, View, Wides, codes, ints

NONE = -1
EVEN, FREE, ODD = 1, 0, -1


class WeightedBlossom(Duals):
    def __init__(self, adjacency: Adjacency, weights: Wides, bound: int) -> None:
        """Weights are multiples of 4, and `bound` is over four times the largest."""
        Duals.__init__(self, adjacency, weights, bound)
        self.entry: View = ints(self.limit)
        """The arc from an ODD blossom to its parent in the tree."""
        self.visited: View = codes(self.limit)
        for v in range(self.size):
            for arc in range(self.start[v], self.start[v + 1]):
                self.y_offset[v] = max(self.y_offset[v], self.weight[arc] >> 1)
        for v in range(self.size):
            if self.mate[v] == NONE:
                self.start_greedily(v)
        for v in range(self.size):
            if self.mate[v] == NONE and self.y_offset[v] > 0:
                self.join_tree(v, EVEN, v)
        self.reschedule()

    def start_greedily(self, v: int) -> None:
        """Lower v's dual until an edge is tight, and take that edge if its other end is exposed."""
        needed, chosen = wide.widen(0), NONE
        for arc in range(self.start[v], self.start[v + 1]):
            need = self.weight[arc] - self.y_offset[self.target[arc]]
            if need > needed:
                needed, chosen = need, NONE
            if need == needed and chosen == NONE and self.mate[self.target[arc]] == NONE:
                chosen = arc
        self.y_offset[v] = needed
        if chosen != NONE:
            self.match(chosen)
            self.match(self.twin[chosen])

    def step(self) -> bool:
        if self.events.count == 0:
            return False
        item = self.events.pop()
        self.now = self.events.key[item]
        if item >= self.size:
            self.expand(item)
        elif self.side[item] == ODD:
            pass
        elif self.is_due(item):
            self.act(item, self.awaited[item])
        else:
            self.note_change(item)
        self.reschedule()
        return True

    def act(self, v: int, arc: int) -> None:
        """The arc from v to an EVEN blossom is tight; or it is NONE, and v's dual has vanished."""
        blossom = self.top(v)
        if arc == NONE:
            self.flip(v, NONE)
        elif self.side[v] == FREE and self.mate[blossom] != NONE:
            self.grow(blossom, arc)
        elif self.side[v] == EVEN and self.tree[blossom] == self.tree[self.across(arc)]:
            self.shrink(arc)
            self.note_change(v)
        else:
            if self.side[v] == FREE:  # It stays so, and other trees may be nearing it.
                self.note_change(v)
            self.flip(v, arc)
            self.flip(self.target[arc], self.twin[arc])

    def grow(self, blossom: int, arc: int) -> None:
        tree = self.tree[self.across(arc)]
        self.entry[blossom] = arc
        self.join_tree(blossom, ODD, tree)
        self.join_tree(self.across(self.mate[blossom]), EVEN, tree)

    def flip(self, v: int, arc: int) -> None:
        """Match v along the arc, flip the path from v to its root, and dissolve the tree."""
        blossom = self.top(v)
        former = self.mate[blossom]
        self.mate[blossom], self.base[blossom] = arc, v
        while former != NONE:
            arc = self.entry[self.across(former)]
            former = self.mate[self.across(arc)]
            self.match(arc)
            self.match(self.twin[arc])
        if self.label[blossom] == EVEN:
            self.dissolve(self.tree[blossom])

    def dissolve(self, tree: int) -> None:
        while self.members.after[self.limit + tree] < self.limit:
            blossom = self.members.after[self.limit + tree]
            self.leave_tree(blossom)
            self.set_side(blossom, FREE)

    def upwards(self, blossom: int) -> int:
        """The arc towards the root; NONE at the root."""
        arc: int = self.mate[blossom] if self.label[blossom] == EVEN else self.entry[blossom]
        return arc

    def shrink(self, arc: int) -> None:
        first, second = self.top(self.origin(arc)), self.across(arc)
        apex = self.common_ancestor(first, second)
        self.chain(arc)
        while first != apex:
            self.chain(self.twin[self.upwards(first)])
            first = self.absorb(first)
        while second != apex:
            self.chain(self.upwards(second))
            second = self.absorb(second)
        self.leave_tree(apex)
        blossom = self.close(apex)
        self.z_offset[blossom] = 0
        self.join_tree(blossom, EVEN, self.tree[apex])

    def absorb(self, child: int) -> int:
        """Ready a blossom to become a child of an EVEN one; return its parent in the tree."""
        parent = self.across(self.upwards(child))
        self.leave_tree(child)
        self.set_side(child, EVEN)
        return parent

    def common_ancestor(self, first: int, second: int) -> int:
        """Climb from both sides in turn, so that the time is in proportion to the blossom."""
        climber, other = first, second
        while climber == NONE or not self.visited[climber]:
            if climber != NONE:
                self.visited[climber] = True
                climber = self.even_above(climber)
            climber, other = other, climber
        self.forget_visits(first)
        self.forget_visits(second)
        return climber

    def even_above(self, blossom: int) -> int:
        if self.mate[blossom] == NONE:
            return NONE
        return self.across(self.entry[self.across(self.mate[blossom])])

    def forget_visits(self, blossom: int) -> None:
        while blossom != NONE and self.visited[blossom]:
            self.visited[blossom] = False
            blossom = self.even_above(blossom)

    def expand(self, blossom: int) -> None:
        """Open an ODD blossom. The even path from its entry to its base stays in the tree."""
        arc, tree = self.entry[blossom], self.tree[blossom]
        self.leave_tree(blossom)
        last = self.open(blossom)
        child = self.top(self.origin(arc))
        forwards = self.mate[child] == self.link[child]
        self.entry[child] = arc
        while child != last:
            self.join_tree(child, ODD, tree)
            partner = self.across(self.mate[child])
            self.join_tree(partner, EVEN, tree)
            child = self.after[partner] if forwards else self.before[partner]
            self.entry[child] = self.twin[self.link[partner]] if forwards else self.link[child]
        self.join_tree(last, ODD, tree)
        child = self.after[last]
        while child != last:
            self.set_side(child, self.label[child])
            child = self.after[child]

    def open_all(self) -> tuple[Ints, Wides]:
        """Open every blossom, which leaves each vertex its `mate`. Return those with z > 0.

        They are numbered anew from `size`, outer before inner. The result is the smallest such
        blossom around each vertex and around each blossom (or NONE), and the z of each blossom.
        """
        around, inside = ints(self.limit, NONE), ints(self.limit, NONE)
        duals = integers.zeros(self.limit)
        z, kept = wide.view(duals), self.size
        for v in range(self.size):
            while self.top(v) != v:
                blossom = self.top(v)
                parent = inside[blossom]
                if self.z_offset[blossom] > 0:
                    around[kept], z[kept], parent = parent, 2 * self.z_offset[blossom], kept
                    kept += 1
                child = self.open(blossom)
                while inside[child] != parent:
                    inside[child] = parent
                    child = self.after[child]
            around[v] = inside[v]
        return np.asarray(around)[:kept], duals[self.size : kept]
