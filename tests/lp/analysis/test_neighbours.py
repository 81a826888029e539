from itertools import product

import numpy as np
import pytest

import farkas


@pytest.mark.parametrize("seed", range(24))
def test_an_integer_optimum_is_called_unique_exactly_when_it_is(seed):
    random = np.random.default_rng(seed)
    c, A, b = random.integers(-1, 3, 3), random.integers(0, 4, (2, 3)), random.integers(3, 9, 2)
    model = farkas.Model.from_arrays(c, A, None, b, -1, 3, integer=True, maximize=True)
    points = [x for x in product(range(-1, 4), repeat=3) if (A @ x <= b).all()]
    best = max(c @ x for x in points)
    optima = [x for x in points if c @ x == best]
    explanation = farkas.explain(model, exact=seed % 4 == 0)
    assert explanation.unique == (len(optima) == 1)
    if not explanation.unique:
        other = tuple(explanation.alternative.values())
        assert other in optima and other != tuple(explanation.solution.x)
    assert "each unit" not in str(explanation)


def test_reports_are_found_by_member_as_by_name():
    model = farkas.read("examples/diet.lp")
    explanation = farkas.explain(model)
    assert explanation.rows[model.constraint("fat")] is explanation.rows["fat"]
    assert explanation.columns[model.variable("ramen")] is explanation.columns["ramen"]
    assert farkas.check(model, explanation)
