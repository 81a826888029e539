"""Tabu search that opens or closes one facility at a time, after Michel and Van Hentenryck.

A client pays for its `first` open choice, or its ceiling if it has none; `second` is the next. Both
are entries, or the end of its list. `saving[i]` is what the clients would save by a closed facility
i, or do save by an open one. When a run has stalled, the next starts from the best solution, with a
few facilities flipped at random.
"""

import numpy as np

from farkas.approx.facility_location.choices import Choices
from farkas.approx.search import Search
from farkas.native import clib
from farkas.native.arrays import Flags, View, floats, longs

NONE = -1
LEAST_TENURE, TENURE_SPREAD = 1, 8
STALL = 30
KICK_SPREAD = 3
SCAN_WORK, CLIENT_WORK = 2, 25


class Tabu(Search):
    """`hints` lists the facilities to draw the random flips from."""

    def __init__(self, choices: Choices, opened: Flags, hints: View, seed: int) -> None:
        Search.__init__(self, len(opened), seed)
        lists, entries = choices.lists, choices.by_facility()
        self.start: View = lists.start
        self.facility: View = lists.items
        self.price: View = choices.cost
        self.opening: View = choices.opening
        self.ceiling: View = choices.ceiling
        self.entry_start: View = entries.start
        self.entries: View = entries.items
        self.client: View = lists.owners[entries.items]
        self.hints: View = hints
        self.first: View = lists.start[1:].copy()
        self.second: View = lists.start[1:].copy()
        self.saving: View = floats(len(opened))
        self.barred_until: View = longs(len(opened))
        self.clock = self.last_success = 0
        for j in range(len(lists)):
            self.account(j, 1.0)
        for i in np.flatnonzero(opened).tolist():
            self.flip(i)
        self.save_if_better()

    def step(self) -> bool:
        self.clock += 1
        move = self.best_move()
        if move == NONE or self.clock > self.last_success + STALL:
            self.restart()
        else:
            self.flip(move)
        if self.is_better():
            self.save_if_better()
            self.last_success = self.clock
        return self.short_of_goal()

    def best_move(self) -> int:
        """A barred move is allowed if it gives a new best."""
        move, least = NONE, clib.INFINITY
        record = self.best_cost - self.margin - self.cost
        for i in range(self.size):
            change = (self.opening[i] - self.saving[i]) * (1 - 2 * self.state[i])
            if change < least and (self.barred_until[i] < self.clock or change < record):
                move, least = i, change
        self.work += SCAN_WORK * self.size
        return move

    def restart(self) -> None:
        for wanted in range(1, -1, -1):
            for i in range(self.size):
                if self.best[i] == wanted and self.state[i] != wanted:
                    self.flip(i)
                    self.barred_until[i] = 0
        for _ in range(1 + self.random.below(KICK_SPREAD)):
            self.flip(self.hints[self.random.below(len(self.hints))])
        self.last_success = self.clock

    def flip(self, i: int) -> None:
        self.toggle(i)
        self.cost += self.opening[i] if self.state[i] else -self.opening[i]
        self.barred_until[i] = self.clock + LEAST_TENURE + self.random.below(TENURE_SPREAD)
        for k in range(self.entry_start[i], self.entry_start[i + 1]):
            j, entry = self.client[k], self.entries[k]
            if entry <= self.second[j]:
                self.account(j, -1.0)
                self.rerank(j, entry, self.state[i])
                self.account(j, 1.0)
        self.work += SCAN_WORK * (self.entry_start[i + 1] - self.entry_start[i])

    def rerank(self, j: int, entry: int, opened: bool) -> None:
        if opened:
            self.second[j] = max(entry, self.first[j])
            self.first[j] = min(entry, self.first[j])
            return
        if entry == self.first[j]:
            self.first[j] = self.second[j]
        end = self.start[j + 1]
        entry = min(self.second[j] + 1, end)
        while entry < end and not self.state[self.facility[entry]]:
            entry += 1
        self.work += entry - self.second[j]
        self.second[j] = entry

    def account(self, j: int, sign: float) -> None:
        """Add the client's part in the cost and the savings, or take it away."""
        paid = self.paid(j, self.first[j])
        self.cost += sign * paid
        for entry in range(self.start[j], self.first[j]):
            self.saving[self.facility[entry]] += sign * (paid - self.price[entry])
        if self.first[j] < self.start[j + 1]:
            self.saving[self.facility[self.first[j]]] += sign * (
                self.paid(j, self.second[j]) - paid
            )
        self.work += CLIENT_WORK + self.first[j] - self.start[j]

    def paid(self, j: int, entry: int) -> float:
        price: float = self.price[entry] if entry < self.start[j + 1] else self.ceiling[j]
        return price
