"""The elimination tree of an ordered graph, and the size of each column of its factor.

Columns are numbered by their place in `order`. The parent of column j is the first row below the
diagonal in column j of L. The order is rearranged into a postorder, which changes no fill. Counts
come from the leaves of the row subtrees (Gilbert, Ng and Peyton), in time nearly linear in the
graph rather than in the factor.
"""

import cython
import numpy as np

from farkas.native.arrays import Ints, View, ints

NONE = -1


class EliminationTree:
    """`counts` include the diagonal; `flops` is the sum of their squares."""

    def __init__(self, start: Ints, index: Ints, order: Ints) -> None:
        self.size = len(order)
        self.start: View = start
        self.index: View = index
        self.order: View = order.copy()
        self.position: View = ints(self.size)
        self.parent: View = ints(self.size, NONE)
        self.counts: View = ints(self.size)
        self.ancestor: View = ints(self.size, NONE)
        self.first_descendant: View = ints(self.size)
        self.last_neighbour: View = ints(self.size, NONE)
        with cython.nogil:
            self.find_parents()
            self.renumber_in_postorder()
            self.count_columns()
        counts = np.asarray(self.counts, np.float64)
        self.nonzeros = float(counts.sum())
        self.flops = float((counts * counts).sum())

    def lower_pattern(self) -> tuple[Ints, Ints]:
        """The graph's entries below the diagonal, by columns, as (start, index)."""
        start: View = ints(self.size + 1)
        index: View = ints(self.index.shape[0] // 2 + 1)
        count = 0
        with cython.nogil:
            for j in range(self.size):
                for k in range(self.start[self.order[j]], self.start[self.order[j] + 1]):
                    index[count] = self.position[self.index[k]]
                    count += index[count] > j
                start[j + 1] = count
        return np.asarray(start), np.asarray(index)[:count]

    def find_parents(self) -> None:
        for j in range(self.size):
            self.position[self.order[j]] = j
        for j in range(self.size):
            node = self.order[j]
            for k in range(self.start[node], self.start[node + 1]):
                i = self.position[self.index[k]]
                while NONE < i < j:
                    above = self.ancestor[i]
                    self.ancestor[i] = j
                    if above == NONE:
                        self.parent[i] = j
                    i = above

    def renumber_in_postorder(self) -> None:
        """Each subtree takes a block of numbers, and siblings keep their order."""
        subtree, number, free_below = self.counts, self.ancestor, self.first_descendant
        for j in range(self.size):
            subtree[j] += 1
            if self.parent[j] != NONE:
                subtree[self.parent[j]] += subtree[j]
        free = self.size
        for j in range(self.size - 1, -1, -1):
            parent = self.parent[j]
            if parent == NONE:
                number[j] = free - 1
                free -= subtree[j]
            else:
                number[j] = free_below[parent] - 1
                free_below[parent] -= subtree[j]
                self.parent[j] = number[parent]
            free_below[j] = number[j]
        for j in range(self.size):
            self.position[self.order[j]] = number[j]
            subtree[number[j]] = self.parent[j]
        for node in range(self.size):
            self.order[self.position[node]] = node
            self.parent[node] = subtree[node]

    def count_columns(self) -> None:
        """A row adds 1 at each leaf of its subtree, and takes 1 where two leaves' paths meet."""
        for j in range(self.size):
            self.ancestor[j] = j
            self.first_descendant[j] = j
            self.counts[j] = 0
        for j in range(self.size):
            self.counts[j] += self.first_descendant[j] == j
            self.count_rows_with_leaf(j)
            parent = self.parent[j]
            if parent != NONE:
                self.ancestor[j] = parent
                self.counts[parent] -= 1
                first = min(self.first_descendant[parent], self.first_descendant[j])
                self.first_descendant[parent] = first
        for j in range(self.size):
            if self.parent[j] != NONE:
                self.counts[self.parent[j]] += self.counts[j]

    def count_rows_with_leaf(self, j: int) -> None:
        node = self.order[j]
        for k in range(self.start[node], self.start[node + 1]):
            row = self.position[self.index[k]]
            if row > j:
                previous = self.last_neighbour[row]
                self.last_neighbour[row] = j
                if previous < self.first_descendant[j]:
                    self.counts[j] += 1
                    if previous != NONE:
                        self.counts[self.root_of(previous)] -= 1

    def root_of(self, j: int) -> int:
        while self.ancestor[j] != j:
            self.ancestor[j] = self.ancestor[self.ancestor[j]]
            j = self.ancestor[j]
        return j
