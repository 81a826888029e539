"""Small programs from dense data, and seeded random ones with every kind of row and bound."""

import numpy as np

from farkas.model.numbers import Numbers
from farkas.model.program import Program

INF = np.inf


def dense_program(cost, A, row_lower, row_upper, lower, upper, integer=None, maximize=False):
    n, m = len(cost), len(row_lower)
    A = np.asarray(A, dtype=float).reshape(m, n)
    columns, rows = np.nonzero(A.T)
    vectors = (Numbers(np.array(v, float)) for v in (cost, lower, upper, row_lower, row_upper))
    return Program(
        *vectors,
        start=np.searchsorted(columns, np.arange(n + 1)).astype(np.int32),
        index=rows.astype(np.int32),
        entries=Numbers(A[rows, columns]),
        integer=np.zeros(n, bool) if integer is None else np.array(integer, bool),
        column_names=[f"x{j + 1}" for j in range(n)],
        row_names=[f"r{i + 1}" for i in range(m)],
        maximize=maximize,
    )


def random_limits(rng, centre):
    """Free, one-sided, ranged and fixed limits around `centre`, often touching it."""
    kind = rng.choice(5, len(centre), p=[0.08, 0.3, 0.22, 0.25, 0.15])
    below, above = rng.integers(0, 4, (2, len(centre))) * (kind != 4)
    lower = np.where((kind == 0) | (kind == 2), -INF, centre - below)
    return lower, np.where(kind <= 1, INF, centre + above)


def random_program(seed, size=8):
    """An LP of up to `size` rows and columns; empty, duplicate and degenerate ones are common."""
    rng = np.random.default_rng(seed)
    m, n = rng.integers(0, size + 1), rng.integers(1, size + 1)
    density = rng.uniform(0.15, 0.9) * min(1, 8 / size)
    A = rng.integers(-4, 5, (m, n)) * (rng.random((m, n)) < density)
    if m > 1 and rng.random() < 0.3:
        A[rng.integers(m)] = rng.choice([-2, -1, 1, 3]) * A[rng.integers(m)]
    if rng.random() < 0.3:
        A[:, rng.integers(n)] = rng.choice([-2, -1, 1, 3]) * A[:, rng.integers(n)]
    point = rng.integers(-2, 4, n) * (rng.random(n) < 0.6)
    activity = A @ point + rng.integers(-5, 6, m) * (rng.random() < 0.3)
    cost = rng.integers(-5, 6, n) * (rng.random(n) < 0.8)
    limits = (*random_limits(rng, activity), *random_limits(rng, point))
    return dense_program(cost, A, *limits, maximize=bool(rng.random() < 0.5))
