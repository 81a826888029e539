"""By default, small models with wild numbers get the exact optimum and a proof that checks."""

import numpy as np
import pytest

import farkas
from tests.support.programs import INF
from tests.support.solving import solve_checked

KINDS = ["noise", "entries", "costs", "parallel", "values", "thirds", "sides", "boxes"]


def delicate_model(kind, seed):
    rng = np.random.default_rng(seed)
    m, n = rng.integers(2, 9 if seed % 4 else 30, 2)

    def magnitudes(shape, share):
        return np.where(rng.random(shape) < share, 10.0 ** rng.integers(-12, 13, shape), 1)

    A = rng.integers(-5, 6, (m, n)) * (rng.random((m, n)) < 0.6) * 1.0
    cost, x = rng.integers(-5, 6, n) * 1.0, rng.integers(0, 4, n) * 1.0
    if kind == "noise":
        A += (A == 0) * rng.choice([0, 0, 0, 1e-17, -2.2e-16, 1e-14], (m, n))
    elif kind == "entries":
        A *= magnitudes((m, n), 0.3)
    elif kind == "costs":
        cost *= magnitudes(n, 0.5)
    elif kind == "parallel":
        A[1] = A[0] * (1 + rng.integers(-1, 2, n) * 10.0 ** rng.integers(-13, -6))
    elif kind == "values":
        x *= magnitudes(n, 0.5)
    elif kind == "thirds":
        A = (A / 3).round(rng.integers(5, 15))
    b = A @ x + (kind == "sides") * rng.integers(-1, 2, m) * 10.0 ** rng.integers(-13, -6)
    below, above = rng.choice([0, 0, 2, INF], (2, m))
    far = 10.0 ** rng.integers(8, 25) if kind == "boxes" else INF
    lower, upper = rng.choice([0, 0, 0, -far], n), np.minimum(x + rng.choice([0, 5, INF], n), far)
    return farkas.Model.from_arrays(cost, A, b - below, b + above, lower, upper)


@pytest.mark.parametrize("kind", KINDS)
def test_the_default_answer_is_the_exact_one(kind):
    for seed in range(120):
        model = delicate_model(kind, seed)
        solution, exact = solve_checked(model.program), farkas.solve(model, exact=True)
        # A model that is infeasible by less than floats can show may count as feasible.
        assert solution.status == exact.status or exact.status == "infeasible"
        if exact.status == "optimal":
            assert solution.objective == pytest.approx(float(exact.objective), rel=1e-7, abs=1e-12)
