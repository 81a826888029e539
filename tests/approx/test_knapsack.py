from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import farkas
from farkas.approx.knapsack import dynamic
from farkas.proof.approx import knapsack as checker
from tests.support.instances import amounts, assert_sound, best_packing


@st.composite
def knapsacks(draw):
    size = draw(st.integers(0, 9))
    values, weights = draw(amounts(size)), draw(amounts(size))
    return values, weights, sum(weights) * Fraction(draw(st.integers(0, 11)), 10)


def correlated(seed, size, most=1000):
    weights = np.random.default_rng(seed).integers(1, most, size)
    return weights + most // 10, weights, int(weights.sum() // 2)


@settings(max_examples=120)
@given(knapsacks(), st.sampled_from([0.9, 0.5, 0.34, 0.1]))
def test_every_method_keeps_its_guarantee(instance, epsilon):
    values, weights, capacity = instance
    optimum = best_packing(*instance)
    factors = {"auto": 1, "dp": 1, "greedy": 0.5, "ptas": 1 - epsilon, "fptas": 1 - epsilon}
    for method, factor in factors.items():
        options = {"epsilon": epsilon} if method.endswith("ptas") else {}
        result = farkas.knapsack(*instance, method=method, **options)
        assert sum(weights[k - 1] for k in result.solution) <= capacity
        assert result.objective == sum(values[k - 1] for k in result.solution)
        assert result.guarantee == pytest.approx(factor)
        assert factor < 1 or result.status == "optimal"
        assert_sound(result, optimum)


@given(knapsacks())
def test_the_enumeration_finds_the_optimum_from_any_price_and_floor(instance):
    judge, optimum = farkas.knapsack(*instance).judge, best_packing(*instance)
    for y in (Fraction(0), Fraction(1, 2), Fraction(3), Fraction(10**30)):
        for floor in (0, max(optimum - judge.step, 0), optimum):
            assert judge.limit(checker.Price(y, floor)) == optimum


@pytest.mark.parametrize("seed", range(3))
def test_dynamic_programming_agrees_with_a_table(seed):
    values, weights, capacity = correlated(seed, 150, 300)
    table = np.zeros(capacity + 1, dtype=np.int64)
    for value, weight in zip(values, weights, strict=True):
        table[weight:] = np.maximum(table[weight:], table[:-weight] + value)
    result = farkas.knapsack(values, weights, capacity, method="dp")
    assert result.status == "optimal"
    assert_sound(result, int(table[-1]))


@pytest.mark.parametrize("k", [0, 1, 2, 3])
def test_sahnis_example_is_tight(k):
    """With seeds of up to k items, one of the k + 1 large ones is crowded out. Greedy has k = 1."""
    large = max(k, 1) + 1
    instance = [2] + [1000] * large, [1] + [1000] * large, 1000 * large
    options = {"method": "ptas", "epsilon": Fraction(1, k + 1)} if k else {"method": "greedy"}
    result = farkas.knapsack(*instance, **options)
    assert result.objective / (1000 * large) == pytest.approx(result.guarantee, abs=0.002)


def test_the_fptas_rounds():
    result = farkas.knapsack([100, 24, 24], [1, 1, 1], 3, method="fptas", epsilon=0.75)
    assert (result.objective, result.bound) == (100, 148)


def test_a_table_that_outgrows_memory_is_not_called_optimal(monkeypatch):
    monkeypatch.setattr(dynamic, "MOST_STATES", 5)
    instance = correlated(0, 14)
    result = farkas.knapsack(*instance, method="dp")
    assert (result.status, result.guarantee) == ("feasible", None)
    assert_sound(result, best_packing(*instance))
    assert farkas.knapsack(*instance, epsilon=0.2).guarantee == 0.8
    with pytest.raises(farkas.UnsupportedError, match="choose a larger one"):
        farkas.knapsack(*instance, method="fptas", epsilon=1e-9)


def test_exact_falls_back_on_branch_and_cut(monkeypatch):
    monkeypatch.setattr(checker, "MOST_STATES", 0)
    instance = correlated(0, 10)
    assert farkas.knapsack(*instance).status == "feasible"
    result = farkas.knapsack(*instance, exact=True)
    assert result.status == "optimal" and "tree" in result.certificate
    assert_sound(result, best_packing(*instance))


def test_the_model_and_its_relaxation():
    instance = [60, 100, 120], [10, 20, 30], 50
    result = farkas.knapsack(*instance, method="greedy")
    assert (result.objective, result.bound, result.relaxation) == (160, 240, 240)
    assert farkas.solve(farkas.knapsack_model(*instance)).objective == 220
    assert farkas.knapsack(*instance, method="greedy", exact=True).objective == 220
