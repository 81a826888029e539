"""Maximum flow by highest-label push-relabel, with global relabelling and gaps. O(n^2 sqrt m).

`label[v]` never exceeds the number of residual arcs from v to the goal, and is `size` once v is
known to be cut off from it. Excess moves only to a label that is lower by one. The first stage
has the sink for its goal, and ends with a minimum cut. The second returns to the source the
excess that is stranded behind the cut.
"""

import numpy as np

from farkas.graphs.adjacency import Adjacency
from farkas.graphs.flows.residual import Residual
from farkas.native.arrays import Flags, View, Wides, codes, ints
from farkas.native.rings import Rings

NONE = -1
RELABEL_WORK = 12
"""The fixed cost of a relabelling, in looks at an arc."""
MOST_CLIMBS = 4
"""A label that keeps rising by 2 or more is probably cut off, which a global relabelling shows."""


class PushRelabel(Residual):
    def __init__(
        self, adjacency: Adjacency, capacities: Wides, directed: bool, source: int, sink: int
    ) -> None:
        Residual.__init__(self, adjacency, capacities, directed)
        self.source = self.barred = source
        self.goal = sink
        self.label: View = ints(self.size)
        self.layers = Rings(self.size, self.size)
        """The vertices of each label; none lies above `top_layer`."""
        self.top_layer = 0
        self.active = Rings(self.size, self.size)
        """Those of them with an excess; none lies above `highest`. List 0 awaits exact labels."""
        self.highest = 0
        self.climbs: View = ints(self.size)
        self.queue: View = ints(self.size)
        self.cut_off: View = codes(self.size)
        self.next_refresh = 0
        for arc in range(self.start[self.source], self.start[self.source + 1]):
            self.saturate(self.source, arc)

    def source_side(self) -> Flags:
        return np.asarray(self.cut_off).astype(bool)

    def step(self) -> bool:
        if self.work >= self.next_refresh:
            self.relabel_globally()
        while self.highest > 0 and self.active.after[self.size + self.highest] >= self.size:
            self.highest -= 1
        if self.highest == 0:
            self.next_refresh = 0
            return self.active.after[self.size] < self.size or self.next_stage()
        u = self.active.after[self.size + self.highest]
        self.augment(u, self.find_path(u))
        return True

    def next_stage(self) -> bool:
        if self.goal == self.source:
            return False
        stranded = False
        for v in range(self.size):
            self.cut_off[v] = self.label[v] == self.size
            stranded |= self.label[v] == self.size and self.excess[v] > 0
        self.goal, self.barred = self.source, self.goal
        return stranded

    def absorbs(self, v: int) -> bool:
        return v == self.goal

    def admissible_arc(self, u: int) -> int:
        below = self.label[u] - 1
        for arc in range(self.current[u], self.start[u + 1]):
            if (self.label[self.target[arc]] == below) & self.is_open[arc]:
                self.current[u] = arc
                return arc
        return NONE

    def augment(self, u: int, length: int) -> None:
        """Push as much as possible along each arc in turn. A vertex is `listed` as active."""
        listed = True
        for k in range(length):
            v = self.target[self.path[k]]
            v_listed = self.excess[v] > 0
            self.push(u, self.path[k], self.excess[u])
            if listed and self.excess[u] == 0:
                self.active.remove(u)
            elif not listed and self.excess[u] > 0:
                self.activate(u)
            u, listed = v, v_listed
        if not listed and u != self.goal:
            self.activate(u)

    def relabel(self, u: int, way_in: int) -> bool:
        old = self.label[u]
        self.layers.remove(u)
        if self.excess[u] > 0:
            self.active.remove(u)
        self.label[u] = self.size
        if self.layers.after[self.size + old] >= self.size:
            self.close_gap(old)
            return False
        lowest, first = self.size, 0
        for arc in range(self.start[u], self.start[u + 1]):
            label = self.label[self.target[arc]] + self.size * (1 - self.is_open[arc])
            first = arc if label < lowest else first
            lowest = min(lowest, label)
        self.current[u] = first
        self.climbs[u] += lowest > old
        self.work += RELABEL_WORK + self.start[u + 1] - self.start[u]
        if lowest + 1 < self.size:
            self.place(u, lowest + 1)
        return lowest + 1 < self.size

    def close_gap(self, empty: int) -> None:
        """No vertex has this label, so those above it are cut off."""
        for layer in range(empty + 1, self.top_layer + 1):
            v = self.layers.after[self.size + layer]
            while v < self.size:
                self.label[v] = self.size
                v = self.layers.after[v]
            self.layers.clear(layer)
            self.active.clear(layer)
        self.top_layer = empty - 1

    def relabel_globally(self) -> None:
        """Make every label exact, by a breadth-first search backwards from the goal."""
        for layer in range(self.top_layer + 1):
            self.layers.clear(layer)
            self.active.clear(layer)
        for v in range(self.size):
            self.label[v] = self.size
            self.current[v], self.climbs[v] = self.start[v], 0
        self.top_layer = self.highest = 0
        self.label[self.barred] = 0  # Only so that the search passes it by.
        self.queue[0], self.label[self.goal] = self.goal, 0
        front, back = 0, 1
        while front < back:
            back = self.label_neighbours(self.queue[front], back)
            front += 1
        self.label[self.barred] = self.size
        for k in range(back):
            self.place(self.queue[k], self.label[self.queue[k]])
        self.next_refresh = self.work + RELABEL_WORK * self.size + len(self.target)

    def label_neighbours(self, u: int, back: int) -> int:
        for arc in range(self.start[u], self.start[u + 1]):
            v = self.target[arc]
            if (self.label[v] == self.size) & self.twin_open[arc]:
                self.label[v], self.queue[back] = self.label[u] + 1, v
                back += 1
        return back

    def place(self, v: int, label: int) -> None:
        self.label[v] = label
        self.layers.append(label, v)
        self.top_layer = max(self.top_layer, label)
        if self.excess[v] > 0 and v != self.goal:
            self.activate(v)

    def activate(self, v: int) -> None:
        rank = self.label[v] if self.climbs[v] < MOST_CLIMBS else 0
        self.active.insert(self.size + rank, v)
        self.highest = max(self.highest, rank)
