"""Small instances of the covering, location and knapsack problems, with optima by brute force."""

import json
from fractions import Fraction
from itertools import combinations
from math import inf

import numpy as np
from hypothesis import strategies as st

import farkas

KINDS_OF_AMOUNT = [
    st.just(1),
    st.integers(0, 9),
    st.integers(1, 1000),
    st.integers(0, 999).map(lambda k: Fraction(k, 100)),
    st.fractions(0, 5, max_denominator=7),
    st.sampled_from([0, 1, 3, 10**20, 10**20 + 1, 10**45, Fraction(1, 10**30)]),
]


def amounts(size, kinds=KINDS_OF_AMOUNT):
    return st.one_of([st.lists(kind, min_size=size, max_size=size) for kind in kinds])


def subsets(size):
    return (chosen for k in range(size + 1) for chosen in combinations(range(size), k))


def cheapest_cover(rows, costs):
    covers = (c for c in subsets(len(costs)) if all(not row.isdisjoint(c) for row in rows))
    return min(sum(costs[j] for j in cover) for cover in covers)


def cheapest_plan(opening, service):
    return min(
        sum(opening[i] for i in opened)
        + sum(min((row[i] for i in opened), default=inf) for row in service)
        for opened in subsets(len(opening))
    )


def best_packing(values, weights, capacity):
    fitting = (c for c in subsets(len(values)) if sum(weights[k] for k in c) <= capacity)
    return max(sum(values[k] for k in chosen) for chosen in fitting)


def hard_plan(seed, size):
    """Each client is near two facilities, so the relaxation opens all of them by half."""
    random = np.random.default_rng(seed)
    far = [[i not in pair for i in range(size)] for pair in combinations(range(size), 2)]
    service = random.integers(0, 5, np.shape(far)) + 40 * np.array(far)
    return random.integers(50, 60, size).tolist(), service.tolist()


def assert_sound(result, optimum):
    """The optimum lies between objective and bound, within the guarantee; the proof is accepted."""
    low, high = (result.objective, result.bound)[:: 1 if result.judge.maximize else -1]
    assert low <= optimum <= high
    assert (result.status == "optimal") == (low == high)
    if result.guarantee is not None and not result.in_expectation:
        promised = Fraction(result.guarantee) * optimum
        slack = promised / 10**6
        assert low >= promised - slack if result.judge.maximize else high <= promised + slack
    verdict = farkas.check(result.instance, json.loads(json.dumps(result.certificate)))
    assert verdict, verdict.reason
