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
    """K, numbered as the tree numbers it, and its factors."""

    def __init__(self, cliques: Cliques, tree: EliminationTree) -> None:
        self.size = tree.size
        self.eliminated: View = cliques.eliminated
        self.apart: View = cliques.apart
        self.position: View = tree.position
        self.num_rows = self.size - len(cliques.apart)
        renumbered = np.asarray(tree.position)[np.asarray(cliques.index)]
        self.by_node = Rows(self.size, cliques.start, renumbered, cliques.value)
        by_node = self.by_node
        self.by_clique = Rows(by_node.num_columns, by_node.start, by_node.index, by_node.value)
        self.weight: View = floats(by_node.num_columns, 1.0)
        self.cursor: View = ints(by_node.num_columns)
        self.column: View = floats(self.size)
        self.factors = Cholesky(tree, *tree.lower_pattern())

    def assemble(self, inverse: View, shift: float) -> None:
        """Fill in K from `inverse`, which holds the diagonal of P^-1 and then that of Q."""
        for c in range(self.eliminated.shape[0]):
            self.weight[c] = inverse[self.eliminated[c]]
        for c in range(self.by_clique.count):
            self.cursor[c] = self.by_clique.start[c]
        for node in range(self.size):
            self.assemble_column(node)
        num_columns = self.eliminated.shape[0] + self.apart.shape[0]
        for i in range(self.num_rows):
            self.factors.diagonal[self.position[i]] += inverse[num_columns + i] + shift
        for k in range(self.apart.shape[0]):
            self.factors.diagonal[self.position[self.num_rows + k]] = -1.0 / inverse[self.apart[k]]

    def assemble_column(self, node: int) -> None:
        """Nodes ascend within a clique, and its `cursor` has arrived at this one."""
        diagonal = 0.0
        for k in range(self.by_node.start[node], self.by_node.start[node + 1]):
            c = self.by_node.index[k]
            factor = self.weight[c] * self.by_node.value[k]
            if c < self.eliminated.shape[0]:
                diagonal += factor * self.by_node.value[k]
            self.cursor[c] += 1
            for q in range(self.cursor[c], self.by_clique.start[c + 1]):
                self.column[self.by_clique.index[q]] += factor * self.by_clique.value[q]
        self.factors.diagonal[node] = diagonal
        for k in range(self.factors.start[node], self.factors.start[node + 1]):
            self.factors.value[k] = self.column[self.factors.index[k]]
            self.column[self.factors.index[k]] = 0.0
