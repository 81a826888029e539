from math import exp, log

import numpy as np
import pytest

import farkas
from farkas.lp.ellipsoid.body import Ellipsoid
from farkas.lp.ellipsoid.search import Search


def ball(centre, radius, deep=False):
    def oracle(x):
        a = x - centre
        if np.linalg.norm(a) <= radius:
            return None
        return (a, a @ centre + radius * np.linalg.norm(a)) if deep else a

    return oracle


def unit_vectors(rng, count, n):
    vectors = rng.normal(size=(count, n))
    return vectors / np.linalg.norm(vectors, axis=1)[:, None]


@pytest.mark.parametrize("n", [1, 2, 3, 7])
@pytest.mark.parametrize("depth", [-0.1, 0, 0.3, 0.9])
def test_a_cut_keeps_its_piece_and_loses_volume(n, depth):
    rng = np.random.default_rng(n)
    shape = rng.normal(size=(n, n))
    old = Ellipsoid(rng.normal(size=n), shape, np.linalg.slogdet(shape)[1] / n)
    normal = unit_vectors(rng, 1, n)[0]
    side = normal @ old.centre - depth * np.linalg.norm(normal @ shape)
    new = old.cut(normal, side)
    rim = old.centre + unit_vectors(rng, 3000, n) @ shape.T
    kept = rim[rim @ normal <= side]
    assert (
        np.linalg.norm(np.linalg.solve(new.shape, (kept - new.centre).T), axis=0).max() < 1 + 1e-9
    )
    ratio = abs(np.linalg.det(new.shape) / np.linalg.det(shape))
    assert ratio == pytest.approx(exp(n * (new.log_radius - old.log_radius)))
    assert ratio < (exp(-1 / (2 * n + 2)) if depth >= 0 else 1)


@pytest.mark.parametrize("n", [1, 2, 5, 12])
@pytest.mark.parametrize("deep", [False, True])
def test_a_tiny_ball_is_found_within_the_bound(n, deep):
    centre, r, R = np.random.default_rng(n).uniform(-1, 1, n), 1e-9, 1e3
    result = farkas.ellipsoid(ball(centre, r, deep), n, r, R)
    assert result.status == "feasible" and np.linalg.norm(result.x - centre) <= r
    assert result.iterations <= 2 * n * (n + 1) * log(R / r) + 1


@pytest.mark.parametrize("n", [1, 2, 6])
def test_an_oracle_that_never_accepts_is_asked_no_more_than_the_bound(n):
    rng, asked = np.random.default_rng(n), []
    result = farkas.ellipsoid(lambda x: asked.append(x) or rng.normal(size=n), n, 1e-6, 10)
    assert (result.status, result.x) == ("empty", None)
    assert 0 < len(asked) <= result.iterations <= 2 * n * (n + 1) * log(1e7) + 1


def test_an_axis_that_no_cut_meets_stays_short():
    rng, n = np.random.default_rng(0), 5
    normals = np.linalg.qr(rng.normal(size=(n, n)))[0][1:]
    middle = rng.uniform(-0.3, 0.3, n - 1)

    def needle(x):
        offsets = normals @ x - middle
        k = abs(offsets).argmax()
        normal = np.sign(offsets[k]) * normals[k]
        return (normal, normal @ x) if abs(offsets[k]) > 1e-13 else None

    bodies = list(Search(needle, np.zeros(n), 1e-13, 1.0).find())
    assert needle(bodies[-1].centre) is None
    assert max(abs(body.shape).max() for body in bodies) < 4 * n


@pytest.mark.parametrize("strategy", ["sliding", "bisection"])
@pytest.mark.parametrize("n", [1, 2, 6])
@pytest.mark.parametrize(("aim", "sign"), [("minimize", -1), ("maximize", 1)])
def test_the_optimum_lies_between_objective_and_bound(strategy, n, aim, sign):
    centre, cost = np.random.default_rng(n).normal(size=(2, n))
    options = {"strategy": strategy, "tolerance": 1e-7, aim: cost, "centre": centre + 1}
    result = farkas.ellipsoid(ball(centre, 2), n, 2, 50, **options)
    optimum = cost @ centre + sign * 2 * np.linalg.norm(cost)
    assert result.status == "optimal" and np.linalg.norm(result.x - centre) <= 2
    assert sign * result.objective <= sign * optimum + 1e-13 <= sign * result.bound + 2e-13
    assert abs(result.bound - result.objective) <= 1.001e-7 * max(1, abs(result.objective))


def test_only_the_part_within_the_outer_ball_counts():
    assert farkas.ellipsoid(lambda x: None, 2, 1, 3, maximize=[0, 1]).objective == pytest.approx(3)
    assert farkas.ellipsoid(ball(np.array([9, 0]), 1), 2, 1, 3).status == "empty"


def test_a_zero_objective_and_an_impossible_row():
    assert farkas.ellipsoid(lambda x: None, 2, 1, 3, minimize=[0, 0]).objective == 0
    assert farkas.ellipsoid(lambda x: ([0, 0], -1), 2, 1, 3).status == "empty"


@pytest.mark.parametrize(
    ("change", "why"),
    [
        ({"n": 0}, "dimension"),
        ({"r": 0}, "radii"),
        ({"r": 5}, "radii"),
        ({"R": float("nan")}, "radii"),
        ({"centre": [1]}, "the centre must be a vector of 2"),
        ({"minimize": [1, float("inf")]}, "the objective"),
        ({"minimize": [1, 1], "maximize": [1, 1]}, "not both"),
        ({"strategy": "other"}, "sliding or bisection"),
        ({"tolerance": 0}, "tolerance"),
        ({"oracle": lambda x: True}, "oracle's answer"),
        ({"oracle": lambda x: ([1, 0], 7)}, "does not cut x off"),
        ({"oracle": lambda x: [0, 0]}, "cuts nothing off"),
    ],
)
def test_bad_input_is_named(change, why):
    with pytest.raises(farkas.InputError, match=why):
        farkas.ellipsoid(**{"oracle": lambda x: None, "n": 2, "r": 1, "R": 3} | change)
