"""Graph algorithms beside rustworkx, OR-Tools and SciPy, on generated graphs of two sizes.

    python -m benchmarks.graphs [--small] [WORD...]

Words select the cases whose names hold them. Both sides start from the same arrays, matrix or
NetworkX graph, except that rustworkx is handed its own kind of graph. The time of farkas includes
the check of its answer. A time is processor time, the least of a few runs.
"""

import argparse
import math
import time
from functools import partial

import networkx as nx
import numpy as np
import rustworkx
from ortools.graph.python import max_flow, min_cost_flow
from scipy import sparse
from scipy.sparse import csgraph

import farkas

SIZES = (100_000, 1_000_000)
MATCHING_SIZES = (5_000, 50_000)
RUNS, SECONDS_FOR_RUNS = 5, 1.5


def random_arcs(random, edges, degree=8):
    """With a ring through all vertices, so that every one can be reached."""
    size = edges // degree
    ring = random.permutation(size)
    tail = np.append(ring, random.integers(0, size, edges - size))
    head = np.append(np.roll(ring, 1), random.integers(0, size, edges - size))
    return size, tail, head


def grid_arcs(random, edges):
    """A square grid, with an arc each way between neighbours."""
    side = math.isqrt(edges // 4)
    place = np.arange(side * side).reshape(side, side)
    first = np.append(place[:, :-1], place[:-1])
    second = np.append(place[:, 1:], place[1:])
    return side * side, np.append(first, second), np.append(second, first)


def weighted_matching(random, edges):
    graph = nx.gnm_random_graph(edges // 5, edges, seed=1)
    weights = random.integers(1, 10**6, edges).tolist()
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights, strict=True)), "weight")
    converted = rustworkx.PyGraph()
    converted.extend_from_weighted_edge_list(list(graph.edges(data="weight")))

    def peer():
        pairs = rustworkx.max_weight_matching(converted, weight_fn=int)
        return sum(graph.edges[pair]["weight"] for pair in pairs)

    return lambda: farkas.matching(graph, weight="weight").objective, peer


def maximum_flow(shape, random, edges, share=0.01):
    """From a share of the vertices to as many others. With only one, the cut lies next to it."""
    size, tail, head = shape(random, edges)
    few = np.arange(max(1, int(size * share)))
    capacity = np.append(random.integers(1, 1000, len(tail)), np.full(2 * len(few), 10**6))
    tail = np.concatenate([tail, np.full(len(few), size), size - 1 - few])
    head = np.concatenate([head, few, np.full(len(few), size + 1)])
    arcs = np.column_stack([tail, head, capacity])

    def peer():
        solver = max_flow.SimpleMaxFlow()
        numbers = solver.add_arcs_with_capacity(tail, head, capacity)
        solver.solve(size, size + 1)
        solver.flows(numbers)
        return solver.optimal_flow()

    return lambda: farkas.max_flow(arcs, size, size + 1).objective, peer


def minimum_cost_flow(shape, random, edges):
    """As in NETGEN: sqrt(n) sources and as many sinks, and costs up to 10,000."""
    size, tail, head = shape(random, edges)
    capacity, cost = random.integers(100, 1000, len(tail)), random.integers(1, 10**4, len(tail))
    terminals = random.permutation(size)[: 2 * math.isqrt(size)]
    capacity[np.isin(tail, terminals) | np.isin(head, terminals)] *= 10
    amounts = np.repeat([500, -500], len(terminals) // 2)
    supply = dict(zip(terminals.tolist(), amounts.tolist(), strict=True))
    arcs = np.column_stack([tail, head, capacity, cost])

    def peer():
        solver = min_cost_flow.SimpleMinCostFlow()
        numbers = solver.add_arcs_with_capacity_and_unit_cost(tail, head, capacity, cost)
        solver.set_nodes_supplies(terminals, amounts)
        assert solver.solve() == solver.OPTIMAL
        solver.flows(numbers)
        return solver.optimal_cost()

    return lambda: farkas.min_cost_flow(arcs, supply).objective, peer


def matrix_of(shape, random, edges, floats=False):
    size, tail, head = shape(random, edges)
    weights = random.random(len(tail)) if floats else random.integers(1, 1000, len(tail))
    ends = tail.astype(np.int32), head.astype(np.int32)
    return sparse.csr_array((weights.astype(float), ends), shape=(size, size))


def paths(shape, random, edges, floats=False, weight="weight"):
    matrix = matrix_of(shape, random, edges, floats)
    last = matrix.shape[0] - 1
    options = {"indices": 0, "unweighted": weight is None, "return_predecessors": True}
    return (
        lambda: farkas.shortest_path(matrix, 0, last, weight=weight).objective,
        lambda: csgraph.dijkstra(matrix, **options)[0][last],
    )


def forest(shape, random, edges, floats=False):
    matrix = matrix_of(shape, random, edges, floats)
    return (
        lambda: farkas.spanning_tree(matrix).objective,
        lambda: csgraph.minimum_spanning_tree(matrix).sum(),
    )


def bipartite_matching(degree, random, edges):
    size = edges // degree
    ends = random.integers(0, size, (2, edges), dtype=np.int32)
    matrix = sparse.csr_array((np.ones(edges), tuple(ends)), shape=(size, size))
    return (
        lambda: farkas.matching(matrix, bipartite=True).objective,
        lambda: (csgraph.maximum_bipartite_matching(matrix) >= 0).sum(),
    )


dense_arcs = partial(random_arcs, degree=300)
CASES = {
    "weighted matching": ("rustworkx", 0.5, weighted_matching),
    "max flow, random": ("OR-Tools", 1, partial(maximum_flow, random_arcs)),
    "max flow, grid": ("OR-Tools", 1, partial(maximum_flow, grid_arcs)),
    "max flow, one source": ("OR-Tools", 1, partial(maximum_flow, random_arcs, share=0)),
    "min cost, random": ("OR-Tools", 1, partial(minimum_cost_flow, random_arcs)),
    "min cost, grid": ("OR-Tools", 1, partial(minimum_cost_flow, grid_arcs)),
    "min cost, dense": ("OR-Tools", 1, partial(minimum_cost_flow, dense_arcs)),
    "paths, random": ("SciPy", 1, partial(paths, random_arcs)),
    "paths, grid": ("SciPy", 1, partial(paths, grid_arcs)),
    "paths, 17-digit lengths": ("SciPy", 1, partial(paths, random_arcs, floats=True)),
    "paths, grid, 17 digits": ("SciPy", 1, partial(paths, grid_arcs, floats=True)),
    "paths, unweighted": ("SciPy", 1, partial(paths, random_arcs, weight=None)),
    "forest, random": ("SciPy", 1, partial(forest, random_arcs)),
    "forest, grid": ("SciPy", 1, partial(forest, grid_arcs)),
    "forest, 17-digit weights": ("SciPy", 1, partial(forest, random_arcs, floats=True)),
    "bipartite, degree 3": ("SciPy", 1, partial(bipartite_matching, 3)),
    "bipartite, degree 10": ("SciPy", 1, partial(bipartite_matching, 10)),
}


def timed(solve):
    times = []
    while len(times) < RUNS and sum(times) < SECONDS_FOR_RUNS:
        started = time.process_time()
        value = solve()
        times.append(time.process_time() - started)
    return min(times), value


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("words", nargs="*")
    parser.add_argument("--small", action="store_true", help="run the smaller size only")
    arguments = parser.parse_args()
    print("| Case | Edges | farkas (s) | Peer | Peer (s) | Ratio | Target |\n" + "|---" * 7 + "|")
    for name, (peer_name, target, build) in CASES.items():
        if arguments.words and not any(word in name for word in arguments.words):
            continue
        sizes = MATCHING_SIZES if build is weighted_matching else SIZES
        for edges in sizes[:1] if arguments.small else sizes:
            ours, peer = build(np.random.default_rng(0), edges)
            (seconds, value), (peer_seconds, expected) = timed(ours), timed(peer)
            assert math.isclose(value, expected, rel_tol=1e-12), (name, value, expected)
            ratio = seconds / peer_seconds
            verdict = f"{target:g}, {'met' if ratio <= target else 'MISSED'}"
            figures = f"{seconds:.4f} | {peer_name} | {peer_seconds:.4f} | {ratio:.2f}"
            print(f"| {name} | {edges:,} | {figures} | {verdict} |", flush=True)


if __name__ == "__main__":
    main()
