"""The matrix that is left of the Newton system when the short columns of A are eliminated.

With S the short columns, F those that are kept apart, and positive diagonal P and Q, it is

    K = [ S P^-1 S' + Q    F ]
        [ F'              -P ]

which is the matrix of the normal equations if nothing is apart. Its nodes are the rows of A and
then the columns of F. Off the diagonal K is a weighted sum of *cliques* b b': one for each short
column, and one of weight 1 for each entry a of F, with a at its row and 1 at its column.
"""

import cython
import numpy as np

from farkas.linalg.cholesky.factor import Cholesky
from farkas.linalg.cholesky.tree import EliminationTree
from farkas.lp.interior.rows import Rows
from farkas.lp.problem import Problem
from farkas.native.arrays import Flags, Ints, View, floats, ints

SMALL = 16
"""Up to this size a clique's slots take no more than 30 bytes for each entry of A."""


class Cliques:
    """Clique c has the nodes `index[start[c]:start[c + 1]]`; the short columns come first."""

    def __init__(self, problem: Problem, is_apart: Flags) -> None:
        self.eliminated = np.flatnonzero(~is_apart).astype(np.int32)
        self.apart = np.flatnonzero(is_apart).astype(np.int32)
        self.size = problem.num_rows + len(self.apart)
        start, index, value = problem.start, problem.index, problem.value
        if len(self.apart):
            lengths = np.diff(start)
            in_apart = np.repeat(is_apart, lengths)
            nodes = np.repeat(np.arange(problem.num_rows, self.size), lengths[is_apart])
            pairs = np.column_stack([index[in_apart], nodes]).astype(np.int32)
            entries = np.column_stack([value[in_apart], np.ones(len(nodes))])
            lengths = np.concatenate([[0], lengths[~is_apart], np.full(len(nodes), 2)])
            start = np.cumsum(lengths, dtype=np.int32)
            index = np.concatenate([index[~in_apart], pairs.ravel()])
            value = np.concatenate([value[~in_apart], entries.ravel()])
        self.start: View = start
        self.index: View = index
        self.value: View = value

    def graph(self, most_entries: int) -> tuple[Ints, Ints] | None:
        """The pattern of K without its diagonal, as (start, index), unless it is too large."""
        rows = Rows(self.size, self.start, self.index, self.value)
        start: View = ints(self.size + 1)
        index: View = np.empty(most_entries + self.size + 1, np.int32)
        seen_by: View = ints(self.size, -1)
        count = 0
        with cython.nogil:
            for i in range(self.size):
                seen_by[i] = i
                for k in range(rows.start[i], rows.start[i + 1]):
                    for q in range(self.start[rows.index[k]], self.start[rows.index[k] + 1]):
                        node = index[count] = self.index[q]
                        count += seen_by[node] != i
                        seen_by[node] = i
                start[i + 1] = count
                if count > most_entries:
                    break
        if count > most_entries:
            return None
        return np.asarray(start), np.array(index[:count])


class ReducedMatrix:
    """K, numbered as the tree numbers it, and its factors. Nodes ascend within a clique.

    For each pair in a small clique, `slots` has its place among K's entries. That would take too
    much memory for the large cliques, so they are summed a column of K at a time, from `large`.
    """

    def __init__(self, cliques: Cliques, tree: EliminationTree) -> None:
        self.size = tree.size
        self.eliminated: View = cliques.eliminated
        self.apart: View = cliques.apart
        self.position: View = tree.position
        self.num_rows = self.size - len(cliques.apart)
        self.factors = Cholesky(tree, *tree.lower_pattern())
        renumbered = np.asarray(tree.position).take(cliques.index)
        self.large = Rows(self.size, cliques.start, renumbered, cliques.value)
        self.cliques = self.large.transposed()
        lengths = np.diff(cliques.start).astype(np.int64)
        pairs = np.where(lengths <= SMALL, lengths * (lengths - 1) // 2, 0)
        self.slots: View = ints(pairs.sum())
        self.weight: View = floats(len(lengths), 1.0)
        self.column: View = floats(self.size)
        self.cursor: View = np.array(cliques.start)
        self.split_cliques(np.cumsum(pairs) - pairs, ints(self.size))

    def split_cliques(self, next_slot: View, place: View) -> None:
        """Fill in the slots of the small cliques, and drop those from `large`."""
        kept = 0
        with cython.nogil:
            for node in range(self.size):
                for k in range(self.factors.start[node], self.factors.start[node + 1]):
                    place[self.factors.index[k]] = k
                begin, self.large.start[node] = self.large.start[node], kept
                for k in range(begin, self.large.start[node + 1]):
                    c = self.large.index[k]
                    if self.is_large(c):
                        self.large.index[kept], self.large.value[kept] = c, self.large.value[k]
                        kept += 1
                        continue
                    self.cursor[c] += 1
                    for q in range(self.cursor[c], self.cliques.start[c + 1]):
                        self.slots[next_slot[c]] = place[self.cliques.index[q]]
                        next_slot[c] += 1
            self.large.start[self.size] = kept
        self.large.shrink()

    def is_large(self, c: int) -> bool:
        length: int = self.cliques.start[c + 1] - self.cliques.start[c]
        return length > SMALL

    def assemble(self, inverse: View, shift: float) -> None:
        """Fill in K from `inverse`, which holds the diagonal of P^-1 and then that of Q."""
        for c in range(self.eliminated.shape[0]):
            self.weight[c] = inverse[self.eliminated[c]]
        for k in range(self.factors.value.shape[0]):
            self.factors.value[k] = 0.0
        num_columns = self.eliminated.shape[0] + self.apart.shape[0]
        for i in range(self.num_rows):
            self.factors.diagonal[self.position[i]] = inverse[num_columns + i] + shift
        for k in range(self.apart.shape[0]):
            self.factors.diagonal[self.position[self.num_rows + k]] = -1.0 / inverse[self.apart[k]]
        self.add_small_cliques()
        for node in range(self.size):
            if self.large.start[node] < self.large.start[node + 1]:
                self.add_large_cliques(node)

    def add_small_cliques(self) -> None:
        slot = 0
        for c in range(self.cliques.count):
            begin, end = self.cliques.start[c], self.cliques.start[c + 1]
            if end - begin > SMALL:
                self.cursor[c] = begin
            elif c >= self.eliminated.shape[0]:
                self.factors.value[self.slots[slot]] = (
                    self.cliques.value[begin] * self.cliques.value[begin + 1]
                )
                slot += 1
            else:
                for k in range(begin, end):
                    factor = self.weight[c] * self.cliques.value[k]
                    self.factors.diagonal[self.cliques.index[k]] += factor * self.cliques.value[k]
                    for q in range(k + 1, end):
                        self.factors.value[self.slots[slot]] += factor * self.cliques.value[q]
                        slot += 1

    def add_large_cliques(self, node: int) -> None:
        """The `cursor` of each clique that holds the node has arrived at it."""
        for k in range(self.large.start[node], self.large.start[node + 1]):
            c = self.large.index[k]
            factor = self.weight[c] * self.large.value[k]
            self.factors.diagonal[node] += factor * self.large.value[k]
            self.cursor[c] += 1
            for q in range(self.cursor[c], self.cliques.start[c + 1]):
                self.column[self.cliques.index[q]] += factor * self.cliques.value[q]
        for k in range(self.factors.start[node], self.factors.start[node + 1]):
            self.factors.value[k] += self.column[self.factors.index[k]]
            self.column[self.factors.index[k]] = 0.0
