"""Two relaxations of vertex cover on a graph: with its edges, and with its cliques too.

The first is a minimum cut in the graph's bipartite double: each vertex has a left and a right copy,
and x is half the number of its copies in a lightest cover of the double. Some optimal cover has all
vertices with x = 1 and none with x = 0 (Nemhauser and Trotter).
"""

from typing import NamedTuple

import numpy as np

from farkas.approx.bounds.cliques import CliqueFinder, neighbours_of
from farkas.approx.bounds.relaxation import Pool, Relaxation
from farkas.approx.budget import Budget
from farkas.graphs.flows.maximum import push_relabel
from farkas.model.instances.covering import Covering
from farkas.model.instances.lists import Lists, mask
from farkas.model.scaled import Scaled
from farkas.native.arrays import Floats, ints
from farkas.proof.approx.vectors import sums


class HalfIntegral(NamedTuple):
    x: Floats
    y: Scaled


def edge_relaxation(instance: Covering, cost: Scaled) -> HalfIntegral:
    """An exact optimum and its duals. A vertex with a loop is taken, and paid for by the loop."""
    rows, size = instance.rows, len(cost)
    first, second = rows.items[rows.start[:-1]], rows.items[rows.start[1:] - 1]
    loops = np.flatnonzero(first == second)
    looped, one_loop = np.unique(first[loops], return_index=True)
    forced = mask(looped, size)
    edges = np.flatnonzero(~(forced[first] | forced[second])).astype(np.int32)
    u, v, each = first[edges], second[edges], np.arange(size, dtype=np.int32)
    source, sink = 2 * size, 2 * size + 1
    tail = np.concatenate([u, v, ints(size, source), each + size])
    head = np.concatenate([v + size, u + size, each, ints(size, sink)])
    ample = Scaled.zeros(2 * len(edges)).shifted(cost.total() + 1)
    capacity = Scaled.concatenate([ample, cost, cost])
    flow, reached = push_relabel(2 * size + 2, tail, head, capacity, source, sink, True)
    x = (1.0 - reached[:size] + reached[size:source]) / 2
    twice = sums(flow.take(np.arange(2 * len(edges))), np.tile(edges, 2), len(rows))
    y = Scaled(twice.over(5 * twice.denominator).numerators, 10 * twice.denominator)
    y += sums(cost.take(looped), loops[one_loop].astype(np.int32), len(rows))
    needed = mask(u, size) | mask(v, size)
    return HalfIntegral(np.where(forced, 1.0, x * needed), y)


class CliqueRelaxation(Relaxation):
    """A row of the instance is tagged with its number."""

    CLIQUE = -1

    def __init__(self, instance: Covering, start: HalfIntegral | None, seed: int) -> None:
        rows, size = instance.rows, len(instance.cost)
        y = np.zeros(len(rows)) if start is None else start.y.floats()
        pool = Pool.of(rows.renamed(2 * rows.items), 1.0, np.arange(len(rows)))._replace(y=y)
        x = np.zeros(size) if start is None else start.x
        super().__init__(instance.cost.values, pool.where((y > 0) | (rows.lengths == 1)), x)
        self.neighbours = neighbours_of(instance.edges, size)
        self.seed = seed

    def refresh(self, budget: Budget, share: float) -> Lists:
        self.seed += 1
        finder = CliqueFinder(self.neighbours, 1 - self.x, self.seed)
        budget.run(finder, share)
        cliques = finder.found()
        self.exchange(
            Pool.of(
                cliques.renamed(2 * cliques.items), cliques.lengths.astype(float) - 1, self.CLIQUE
            )
        )
        return self.pool.rows
