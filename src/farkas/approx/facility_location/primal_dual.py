"""The primal-dual method of Jain and Vazirani, in O(pairs * log) time.

The offer of each unconnected client rises with time, in proportion to its demand. What it offers
above its cost at a facility goes towards opening that. A facility that is paid for opens for the
time being, and connects all clients that have reached it. Of these facilities, in their order, each
is kept unless a client has paid towards both it and one that was kept before.

The queue holds a facility at the time `owed / rate` when it will be paid for, and client j, as item
`size + j`, at the time when it reaches its next choice.
"""

import numpy as np

from farkas.approx.facility_location.choices import Choices
from farkas.native.arrays import Flags, Floats, View, codes, floats, ints
from farkas.native.heap import Heap
from farkas.native.kernel import Kernel

EVENT_WORK = 60


class PrimalDual(Kernel):
    """A client with no demand takes no part."""

    def __init__(self, choices: Choices, demand: Floats) -> None:
        Kernel.__init__(self)
        self.size = len(choices.opening)
        self.start: View = choices.lists.start
        self.facility: View = choices.lists.items
        self.cost: View = choices.cost
        self.client: View = choices.lists.owners
        entries = choices.by_facility()
        self.entry_start: View = entries.start
        self.entries: View = entries.items
        self.demand: View = demand
        self.reached: View = choices.lists.start[: len(demand)].copy()
        """The entry after the last that each client has reached."""
        self.offer: View = floats(len(demand))
        self.connected: View = codes(len(demand))
        self.owed: View = choices.opening.copy()
        self.rate: View = floats(self.size)
        self.payers: View = ints(self.size)
        self.is_paid: View = codes(self.size)
        self.is_kept: View = codes(self.size)
        self.has_paid: View = codes(len(demand))
        """Towards a facility that is kept."""
        self.time = 0.0
        self.queue = Heap(self.size + len(demand))
        for j in np.flatnonzero(demand).tolist():
            self.await_choice(j)

    def result(self) -> tuple[Flags, Floats]:
        return np.asarray(self.is_kept).astype(bool), np.asarray(self.offer)

    def step(self) -> bool:
        if not self.queue.count:
            return False
        self.time = max(self.time, self.queue.top_key())
        item = self.queue.pop()
        if item < self.size:
            self.open(item)
        else:
            self.reach(item - self.size)
        self.work += EVENT_WORK
        return True

    def reach(self, j: int) -> None:
        i = self.facility[self.reached[j]]
        if self.is_paid[i]:
            self.connect(j)
        else:
            self.change(i, 1, self.demand[j], self.cost[self.reached[j]])
            self.reached[j] += 1
            self.await_choice(j)

    def open(self, i: int) -> None:
        """All who pay towards it are connected by then, so its conflicts are known at once."""
        self.is_paid[i] = self.is_kept[i] = True
        for k in range(self.entry_start[i], self.entry_start[i + 1]):
            j = self.client[self.entries[k]]
            if self.entries[k] < self.reached[j] and not self.connected[j]:
                self.connect(j)
            if self.has_paid[j] and self.offer[j] > self.cost[self.entries[k]]:
                self.is_kept[i] = False
        for k in range(self.entry_start[i], self.entry_start[i + 1]):
            j = self.client[self.entries[k]]
            if self.is_kept[i] and self.offer[j] > self.cost[self.entries[k]]:
                self.has_paid[j] = True

    def connect(self, j: int) -> None:
        self.connected[j] = True
        self.offer[j] = self.time * self.demand[j]
        self.queue.remove(self.size + j)
        for entry in range(self.start[j], self.reached[j]):
            if not self.is_paid[self.facility[entry]]:
                self.change(self.facility[entry], -1, -self.demand[j], -self.offer[j])

    def change(self, i: int, payers: int, rate: float, owed: float) -> None:
        self.payers[i] += payers
        self.rate[i] = self.rate[i] + rate if self.payers[i] else 0.0
        self.owed[i] += owed
        if self.rate[i] > 0.0:
            self.queue.push(i, self.owed[i] / self.rate[i])
        else:
            self.queue.remove(i)

    def await_choice(self, j: int) -> None:
        if self.reached[j] < self.start[j + 1]:
            self.queue.push(self.size + j, self.cost[self.reached[j]] / self.demand[j])
