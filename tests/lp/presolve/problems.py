"""Seeded small problems that are sparse and repetitive enough for every rule to fire."""

import numpy as np

from farkas.lp.problem import Problem
from tests.support.programs import INF, dense_program, random_limits, random_program


def sparse_program(seed, size=12):
    rng = np.random.default_rng(seed)
    m, n = rng.integers(2, size + 1), rng.integers(2, size + 3)
    A = rng.choice([-3, -2, -1, -1, 1, 1, 1, 2], (m, n))
    A *= rng.random((m, n)) < rng.uniform(1.5, 3.5) / m
    for _ in range(rng.integers(3)):
        A[:, rng.integers(n)] = rng.choice([-2, -1, 1]) * A[:, rng.integers(n)]
    if rng.random() < 0.3:
        A[rng.integers(m)] = rng.choice([-2, -1, 1, 3]) * A[rng.integers(m)]
    point = rng.integers(0, 4, n) * (rng.random(n) < 0.6)
    lower, upper = random_limits(rng, point)
    usual = rng.random(n) < 0.6
    lower[usual], upper[usual] = 0, INF
    activity = A @ point + rng.integers(-5, 6, m) * (rng.random() < 0.2)
    row_lower, row_upper = random_limits(rng, activity)
    equation = rng.random(m) < rng.uniform(0, 0.7)
    row_lower[equation] = row_upper[equation] = activity[equation]
    cost = rng.integers(-2, 5, n) * (rng.random(n) < rng.uniform(0.3, 1))
    return dense_program(cost, A, row_lower, row_upper, lower, upper)


def seeded_problem(seed):
    return Problem.of(sparse_program(seed) if seed % 4 else random_program(seed))
