from fractions import Fraction
from math import inf

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import farkas
from tests.support.instances import amounts, assert_sound, cheapest_plan, hard_plan
from tests.support.oracle import highs_verdict

POINTS = st.lists(st.tuples(st.integers(0, 9), st.integers(0, 9)), min_size=1, max_size=7)


@st.composite
def plans(draw):
    size, clients = draw(st.integers(1, 5)), draw(st.integers(0, 6))
    costs = draw(amounts(size * clients))
    if draw(st.booleans()):
        costs = [inf if k % size and draw(st.booleans()) else c for k, c in enumerate(costs)]
    return draw(amounts(size)), [costs[j * size : (j + 1) * size] for j in range(clients)]


@given(plans())
def test_every_method_is_sound_and_exact_is_optimal(instance):
    opening, service = instance
    for options in ({}, {"method": "primal-dual"}, {"method": "primal-dual", "exact": True}):
        result = farkas.facility_location(opening, service, **options)
        opened, assign = result.solution["open"], result.solution["assign"]
        costs = [row[i - 1] for row, i in zip(service, assign, strict=True)]
        assert set(assign) <= set(opened)
        assert result.objective == sum(costs) + sum(opening[i - 1] for i in opened)
        assert_sound(result, cheapest_plan(opening, service))
    assert result.status == "optimal"


@given(POINTS, POINTS, st.data())
def test_primal_dual_pays_at_most_three_times_its_dual_in_a_metric(sites, clients, data):
    opening = [data.draw(st.integers(0, 30)) for _ in sites]
    service = [[abs(x - u) + abs(y - v) for u, v in sites] for x, y in clients]
    result = farkas.facility_location(opening, service, method="primal-dual")
    assert result.guarantee == 3 and result.objective <= 3 * result.bound
    assert_sound(result, cheapest_plan(opening, service))


@settings(max_examples=30)
@given(POINTS, st.data())
def test_primal_dual_keeps_its_factor_with_demands(tmp_path_factory, points, data):
    path, number = tmp_path_factory.getbasetemp() / "points.csv", st.integers(0, 40)
    rows = [f"{x},{y},{data.draw(number)},{data.draw(number)}" for x, y in points]
    path.write_text("\n".join(["x,y,cost,demand", *rows]))
    result = farkas.facility_location(path, method="primal-dual")
    opening = result.instance.opening.rationals()
    service = np.reshape(result.instance.service.rationals(), (len(points), -1))
    assert result.guarantee == 3
    assert_sound(result, cheapest_plan(opening, service))


def test_the_example_of_jain_and_vazirani_is_tight():
    size, small = 200, Fraction(1, 10**6)
    service = [[1, 1]] + [[3, 1]] * (size - 1)
    result = farkas.facility_location([small, (size + 1) * small], service, method="primal-dual")
    assert result.solution["open"] == [1] and result.guarantee == 3
    assert result.objective / cheapest_plan([small, (size + 1) * small], service) > 2.98


def test_no_factor_is_claimed_without_the_triangle_inequality():
    for far, guarantee in ((3, 3), (3.001, None), (inf, None)):
        result = farkas.facility_location([1, 1], [[1, 1], [far, 1]], method="primal-dual")
        assert result.guarantee == guarantee


@pytest.mark.parametrize("seed", range(6))
def test_cases_close_the_gap_of_the_relaxation(seed):
    opening, service = hard_plan(seed, 10)
    result = farkas.facility_location(opening, service)
    assert result.status == "optimal"
    assert_sound(result, cheapest_plan(opening, service))
    assert result.relaxation < result.objective - 1 and "tree" not in result.certificate


def test_a_larger_plan_agrees_with_highs():
    random = np.random.default_rng(0)
    sites, clients = random.random((40, 2)), random.random((120, 2))
    service = np.linalg.norm(clients[:, None] - sites, axis=2)
    result = farkas.facility_location(np.full(40, 0.7), service)
    optimum = highs_verdict(farkas.facility_location_model([0.7] * 40, service).program)[1]
    assert float(result.objective) == pytest.approx(optimum) and result.ratio < 1 + 1e-6


def test_a_client_that_cannot_be_served_is_named():
    for opening, service in (([1], [[2], [inf]]), ([], [[]])):
        result = farkas.facility_location(opening, service)
        assert result.reason == f"no facility can serve client {len(service)}"
        assert result.status == "infeasible" and farkas.check(result.instance, result.certificate)


def test_no_time_still_gives_a_plan():
    result = farkas.facility_location(*hard_plan(0, 10), time_limit=0)
    assert_sound(result, cheapest_plan(*hard_plan(0, 10)))
