"""Rounding by random hyperplanes, and whether it has earned its factor.

The textbook's factor holds for the optimum of the relaxation, which floating point only comes near.
So it is claimed only when the best of the hyperplanes is seen to reach that share of the bound.
"""

from collections.abc import Callable
from typing import Any

from farkas.approx.attempt import Attempt
from farkas.native.arrays import Flags

HYPERPLANES = 20
MOST_HYPERPLANES = 500
"""More are drawn only while the factor is not reached."""


def best_hyperplane(
    attempt: Attempt[Any],
    draw: Callable[[], Flags],
    value: Callable[[Flags], float],
    wanted: float,
    work: float,
) -> Flags:
    """The point of greatest value. A draw takes that much `work`."""
    best = draw()
    most = value(best)
    for count in range(1, MOST_HYPERPLANES):
        attempt.budget.work += work
        enough = count >= HYPERPLANES or attempt.budget.spent >= 1
        if (enough and most >= wanted) or attempt.budget.monitor.expired():
            break
        point = draw()
        if (found := value(point)) > most:
            best, most = point, found
    return best
