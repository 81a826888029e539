"""An LP with exponentially many rows, solved by the ellipsoid method through minimum cuts.

Lay one-way links so that the depot reaches every town, at least cost. With x[a] for each link:

    minimise cost.x  with  0 <= x <= 1,  and for every set S of towns, x(links into S) >= 1.

The rows are never listed. Take x as capacities: some row is broken exactly if the maximum flow to
some town is below 1, and the minimum cut is that row. Edmonds showed that this LP has an integral
optimum, the cheapest arborescence.
"""

import numpy as np

import farkas

DEPOT, TOWNS = "depot", "ABCDEF"
COSTS = {
    (DEPOT, "A"): 9,
    (DEPOT, "C"): 11,
    (DEPOT, "F"): 16,
    ("A", "B"): 2,
    ("B", "A"): 1,
    ("B", "C"): 7,
    ("C", "D"): 3,
    ("D", "C"): 2,
    ("D", "B"): 5,
    ("D", "E"): 8,
    ("E", "D"): 6,
    ("E", "F"): 2,
    ("F", "E"): 1,
}
LINKS = list(COSTS)


def broken_row(x):
    """A row `a @ x <= b` that x breaks, or None."""
    unit = np.eye(len(x))
    if x.min() < 0:
        return -unit[x.argmin()], 0
    if x.max() > 1:
        return unit[x.argmax()], 1
    network = [(u, v, capacity) for (u, v), capacity in zip(LINKS, x, strict=True)]
    for town in TOWNS:
        reached = farkas.max_flow(network, DEPOT, town).cut
        crossing = np.array([u in reached and v not in reached for u, v in LINKS], dtype=float)
        if crossing @ x < 1:
            return -crossing, -1
    return None


def cheapest_network():
    # Every cut has two links or more, so all of [1/2, 1]^n is feasible: it holds a ball of 1/4.
    n = len(LINKS)
    cost, middle = list(COSTS.values()), np.full(n, 0.5)
    return farkas.ellipsoid(
        broken_row, n, 0.25, n**0.5, centre=middle, minimize=cost, tolerance=1e-3
    )


if __name__ == "__main__":
    result = cheapest_network()
    print(f"{2 ** len(TOWNS) - 1} cut rows, {result.iterations} iterations")
    print(f"the least cost is between {result.bound:.2f} and {result.objective:.2f}")
    print(", ".join(f"{u} -> {v}" for (u, v), x in zip(LINKS, result.x, strict=True) if x > 0.5))
