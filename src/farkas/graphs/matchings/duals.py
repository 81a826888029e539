"""The dual solution of the weighted blossom algorithm, as it moves with time.

Vertices have duals y >= 0 and blossoms z >= 0. No edge weighs more than the y of its ends plus
the z of the blossoms around both. Each outermost blossom is FREE, or EVEN or ODD in an
alternating tree. Per unit of time the y inside an EVEN one falls by 1 and its z rises by 2, and
the opposite holds for an ODD one. Only offsets are stored, so time passes at no cost:

    y = y_offset - side * now        z / 2 = z_offset + label * now

The queue holds what stops time: an ODD blossom at the moment its z reaches 0, an EVEN vertex at
the moment its y does, and for each edge that is getting tighter one of its ends, no later than
the moment it is tight. An entry may be out of date, but only by being early.

Weights are multiples of 4 and all roots start with an even y, so every moment is an integer.
"""

from farkas.graphs.adjacency import Adjacency
from farkas.graphs.matchings.nesting import Nesting
from farkas.native import integers, wide
from farkas.native.arrays import View, Wides, codes, ints
from farkas.native.radix_queue import RadixQueue
from farkas.native.rings import Rings

NONE = -1
EVEN, FREE, ODD = 1, 0, -1


class Duals(Nesting):
    def __init__(self, adjacency: Adjacency, weights: Wides, bound: int) -> None:
        Nesting.__init__(self, adjacency)
        self.weight = self.numbers(len(self.target))
        weight = wide.view(weights)
        for arc in range(len(self.target)):
            self.weight[arc] = weight[max(self.edge[arc], ~self.edge[arc])]
        self.now = 0
        self.never = bound
        self.vertex_duals = integers.zeros(self.size)
        self.y_offset, self.z_offset = self.view(self.vertex_duals), self.numbers(self.limit)
        self.label: View = codes(self.limit)
        self.side: View = codes(self.size)
        """The label of the outermost blossom around a vertex."""
        self.tree: View = ints(self.limit)
        self.members = Rings(self.limit, self.size)
        """The outermost blossoms of each tree, which is named by its root vertex."""
        self.events = RadixQueue(self.limit, bound)
        self.awaited: View = ints(self.size)
        """The arc that a queued vertex waits for; NONE if it waits for its y to vanish."""
        self.changed: View = ints(self.size + 1)
        self.num_changed = 0

    def join_tree(self, blossom: int, label: int, tree: int) -> None:
        self.label[blossom], self.tree[blossom] = label, tree
        self.z_offset[blossom] -= label * self.now
        self.members.append(tree, blossom)
        self.set_side(blossom, label)
        if label == ODD and blossom >= self.size:
            self.events.push(blossom, self.z_offset[blossom])

    def leave_tree(self, blossom: int) -> None:
        """Freeze the blossom's z. Its vertices keep their side until they are given another."""
        self.z_offset[blossom] += self.label[blossom] * self.now
        self.label[blossom] = FREE
        self.members.remove(blossom)
        if blossom >= self.size:
            self.events.remove(blossom)

    def set_side(self, blossom: int, side: int) -> None:
        v = self.first_vertex[blossom]
        if self.side[v] == side:
            return
        shift = (side - self.side[v]) * self.now
        for _ in range(self.count[blossom]):
            self.y_offset[v] += shift
            self.side[v] = side
            if side != ODD:
                self.note_change(v)
            v = self.next_vertex[v]
        self.work += self.count[blossom]

    def note_change(self, v: int) -> None:
        self.changed[self.num_changed] = v
        self.num_changed += 1

    def reschedule(self) -> None:
        """Bring the queue up to date with the vertices that have become EVEN or FREE."""
        for k in range(self.num_changed):
            v = self.changed[k]
            self.work += self.start[v + 1] - self.start[v]
            if self.side[v] == EVEN:
                self.schedule_even(v)
            else:
                self.schedule_free(v)
        self.num_changed = 0

    def schedule_even(self, v: int) -> None:
        earliest, self.awaited[v] = self.y_offset[v], NONE
        for arc in range(self.start[v], self.start[v + 1]):
            u = self.target[arc]
            if self.side[u] == FREE:
                moment = self.slack_at_zero(v, arc)
                if not self.events.contains(u) or moment < self.events.key[u]:
                    self.awaited[u] = self.twin[arc]
                    self.events.push(u, moment)
            elif self.side[u] == EVEN and self.group_of[u] != self.group_of[v]:
                moment = self.slack_at_zero(v, arc) >> 1
                if moment < earliest:
                    earliest, self.awaited[v] = moment, arc
        self.events.push(v, earliest)

    def schedule_free(self, v: int) -> None:
        earliest = self.never
        for arc in range(self.start[v], self.start[v + 1]):
            if self.side[self.target[arc]] == EVEN and self.slack_at_zero(v, arc) < earliest:
                earliest, self.awaited[v] = self.slack_at_zero(v, arc), arc
        if earliest < self.never:
            self.events.push(v, earliest)
        else:
            self.events.remove(v)

    def slack_at_zero(self, v: int, arc: int) -> int:
        """The slack that an arc out of v's blossom would have had at time 0, at today's rates."""
        slack: int = self.y_offset[v] + self.y_offset[self.target[arc]] - self.weight[arc]
        return slack

    def is_due(self, v: int) -> bool:
        """Whether what a vertex that is not ODD has waited for has really come."""
        arc = self.awaited[v]
        if arc == NONE:
            return self.side[v] == EVEN and not self.y_offset[v] > self.now
        u = self.target[arc]
        if self.side[u] != EVEN or self.group_of[u] == self.group_of[v]:
            return False
        return not self.slack_at_zero(v, arc) > (1 + self.side[v]) * self.now
