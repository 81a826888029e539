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
        self.first_active: View = ints(self.size, NONE)
        """The vertices with an excess, in a stack for each label; none lies above `highest`."""
        self.next_active: View = ints(self.size)
        self.highest = 0
        self.queue: View = ints(self.size)
        self.cut_off: View = codes(self.size)
        self.next_refresh = 0
        for arc in range(self.start[self.source], self.start[self.source + 1]):
            self.push(self.source, arc, self.residual[arc])

    def source_side(self) -> Flags:
        return np.asarray(self.cut_off).astype(bool)

    def step(self) -> bool:
        if self.work >= self.next_refresh:
            self.relabel_globally()
        while self.highest > 0 and self.first_active[self.highest] == NONE:
            self.highest -= 1
        if self.highest == 0:
            return self.next_stage()
        u = self.first_active[self.highest]
        self.first_active[self.highest] = self.next_active[u]
        while self.label[u] < self.size and not self.discharge(u):
            self.relabel(u)
        return True

    def next_stage(self) -> bool:
        if self.goal == self.source:
            return False
        self.relabel_globally()
        stranded = False
        for v in range(self.size):
            self.cut_off[v] = self.label[v] == self.size
            stranded |= self.label[v] == self.size and self.excess[v] > 0
        self.goal, self.barred = self.source, self.goal
        self.next_refresh = 0
        return stranded

    def discharge(self, u: int) -> bool:
        """Push along admissible arcs; True if that rids u of its excess."""
        below = self.label[u] - 1
        for arc in range(self.current[u], self.start[u + 1]):
            v = self.target[arc]
            if self.label[v] == below and self.residual[arc] > 0:
                if self.excess[v] == 0 and v != self.goal:
                    self.activate(v)
                self.push(u, arc, min(self.excess[u], self.residual[arc]))
                if self.excess[u] == 0:
                    self.current[u] = arc
                    return True
        return False

    def relabel(self, u: int) -> None:
        old = self.label[u]
        self.layers.remove(u)
        self.label[u] = self.size
        if self.layers.after[self.size + old] >= self.size:
            self.close_gap(old)
            return
        lowest = self.size - 1
        for arc in range(self.start[u], self.start[u + 1]):
            if self.residual[arc] > 0 and self.label[self.target[arc]] < lowest:
                lowest = self.label[self.target[arc]]
                self.current[u] = arc
        self.work += RELABEL_WORK + self.start[u + 1] - self.start[u]
        if lowest + 1 < self.size:
            self.place(u, lowest + 1)

    def close_gap(self, empty: int) -> None:
        """No vertex has this label, so those above it are cut off."""
        for layer in range(empty + 1, self.top_layer + 1):
            v = self.layers.after[self.size + layer]
            while v < self.size:
                self.label[v] = self.size
                v = self.layers.after[v]
            self.layers.clear(layer)
        self.top_layer = empty - 1

    def relabel_globally(self) -> None:
        """Make every label exact, by a breadth-first search backwards from the goal."""
        for layer in range(self.top_layer + 1):
            self.layers.clear(layer)
            self.first_active[layer] = NONE
        for v in range(self.size):
            self.label[v] = self.size
            self.current[v] = self.start[v]
        self.top_layer = self.highest = 0
        self.place(self.goal, 0)
        self.queue[0] = self.goal
        front, back = 0, 1
        while front < back:
            back = self.label_neighbours(self.queue[front], back)
            front += 1
        self.next_refresh = self.work + 12 * self.size + len(self.target)

    def label_neighbours(self, u: int, back: int) -> int:
        for arc in range(self.start[u], self.start[u + 1]):
            v = self.target[arc]
            if self.label[v] == self.size and self.residual[self.twin[arc]] > 0:
                if v == self.barred:
                    continue
                self.place(v, self.label[u] + 1)
                if self.excess[v] > 0:
                    self.activate(v)
                self.queue[back] = v
                back += 1
        return back

    def place(self, v: int, label: int) -> None:
        self.label[v] = label
        self.layers.append(label, v)
        self.top_layer = max(self.top_layer, label)

    def activate(self, v: int) -> None:
        self.next_active[v] = self.first_active[self.label[v]]
        self.first_active[self.label[v]] = v
        self.highest = max(self.highest, self.label[v])
