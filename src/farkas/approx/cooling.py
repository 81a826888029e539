"""Sharing a budget among annealings: one long one on a large instance, many on a small one."""

from collections.abc import Callable
from math import ceil
from typing import Any

import numpy as np

from farkas.approx.attempt import Attempt
from farkas.approx.schedule import Schedule
from farkas.approx.search import Search
from farkas.native.arrays import Floats

HOT = 0.42
"""Times the spread of a move's gain in a random state, this is about where order sets in."""
COLD = 0.1
"""Times a light weight."""
LONGEST = 600
"""Times the squared number of variables. Past that, starting afresh is better than going slower."""
LEAST_WORK = 300_000
"""Setting up an annealing takes as long."""
ENTRY_WORK = 80
COUNTED_PART, TIMED_PART = 0.97, 0.7
"""Of the work that is left. An annealing that is cut short while it is hot is wasted."""


def anneal(
    attempt: Attempt[Any],
    make: Callable[[Schedule], Search],
    squares: Floats,
    weights: Floats,
    share: float,
) -> None:
    """`squares` holds the variance of each variable's gain. Stops at that share of the budget."""
    if not squares.any():
        return
    budget, size = attempt.budget, len(squares)
    hot = HOT * float(np.sqrt(squares[squares > 0]).mean())
    cold = COLD * float(np.quantile(np.abs(weights[weights != 0]), 0.05))
    setup = LEAST_WORK + ENTRY_WORK * (size + attempt.judge.size)
    while attempt.running and (spent := budget.spent) < share:
        left = max(budget.remaining() * (share - spent) / (1 - spent), 1.0)
        length = left / ceil(left / (LONGEST * size**2 + setup))
        length *= TIMED_PART if budget.by_clock else COUNTED_PART
        attempt.improve(make(Schedule(size, hot, cold, length, attempt.seed())), 1.0)
        budget.work += setup
