import copy
import random
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import farkas
from farkas.proof.approx import cholesky
from farkas.proof.certificate import Certificate
from tests.support.cuts import (
    as_json,
    best_assignment,
    heaviest_cut,
    pigeons,
    random_edges,
    random_formula,
)

TRIANGLE = [(1, 2), (2, 3), (1, 3)]
ENVELOPE = {"format": "farkas-certificate", "version": 1, "proof": "exact"}
POOR_CUT = ENVELOPE | {"problem": "max-cut", "claim": "optimal", "objective": "0", "solution": []}
BEST_CUT = POOR_CUT | {"objective": "2", "solution": [1]}
JUNK = [None, True, -1, 0, 1, 2, 10**30, "x", "-1", "0", "1/3", "1e999", "1e-999", [], [[]], {}]


def reason(source, certificate):
    verdict = farkas.check(source, certificate)
    assert not verdict
    return verdict.reason


def diagonal(*numbers):
    return {"diagonal": {str(v): str(d) for v, d in enumerate(numbers, 1)}}


def test_written_out_proofs_for_a_triangle():
    assert farkas.check(TRIANGLE, BEST_CUT | diagonal("1.01", "1.01", "1.01"))
    assert farkas.check(TRIANGLE, BEST_CUT | {"cycles": [{"edges": [-1, -2, -3], "y": "1"}]})


@pytest.mark.parametrize(
    ("keys", "fault"),
    [
        ({}, "proves only the bound 3"),
        (diagonal("0.99", "0.99", "0.99"), "positive definite"),
        (diagonal(2, "0.5", 1), "positive definite"),
        (diagonal(9, 9, 0), "positive definite"),
        (diagonal("1e-999", "1e-999", "1e-999"), "positive definite"),
        (diagonal(9, 9, -20), "negative"),
        ({"cycles": [{"edges": [-1, -2, 3], "y": "1"}]}, "odd number"),
        ({"cycles": [{"edges": [-1], "y": "1"}]}, "cycle 1 is not closed"),
        ({"cycles": [{"edges": [], "y": "1"}]}, "odd number"),
        ({"cycles": [{"edges": [-1, 2, 3], "y": "-1"}]}, "negative"),
        ({"cycles": [{"edges": [-4], "y": "1"}]}, "expected 1 to 3"),
        ({"solution": [1, 1]}, "twice"),
    ],
)
def test_forged_cut_proofs(keys, fault):
    assert fault in reason(TRIANGLE, BEST_CUT | keys)


def test_rounding_in_the_factorization_cannot_hide_a_heavier_cut():
    """Near singular matrices pass or fail by chance; none may prove less than the optimum."""
    weight, passed = 10**17, 0
    edges = [(1, 2, weight), (2, 3, weight), (1, 3, 1)]
    for k in range(-40, 200):
        keys = diagonal(weight - 40, 2 * weight + 8 * k, weight - 40)
        forged = POOR_CUT | keys | {"claim": "feasible", "bound": "0"}
        if "but it is" in (fault := reason(edges, forged)):
            judge = farkas.max_cut(edges, method="local-search").judge
            dual = judge.read_dual(Certificate(forged))
            assert judge.bound(dual) >= 2 * weight
            passed += 1
        else:
            assert "positive definite" in fault
    assert passed


@pytest.mark.parametrize("seed", range(4))
def test_sparse_elimination_agrees_with_the_least_eigenvalue(seed, monkeypatch):
    monkeypatch.setattr(cholesky, "ALL_DENSE", 0)
    monkeypatch.setattr(cholesky, "FLOPS_PER_ENTRY", 20 * seed)
    tail, head = np.array(nx.gnm_random_graph(120, 200, seed).edges, dtype=np.int32).T
    entries, matrix = np.random.default_rng(seed).normal(size=200), np.zeros((120, 120))
    matrix[tail, head] = matrix[head, tail] = entries
    shift = np.full(120, -np.linalg.eigvalsh(matrix)[0])
    assert cholesky.dense_rows(120, tail, head) < 60
    assert cholesky.factorizes(shift + 1e-8, tail, head, entries)
    assert not cholesky.factorizes(shift - 1e-8, tail, head, entries)


def test_a_diagonal_past_the_verified_size_is_rejected(monkeypatch):
    monkeypatch.setattr(cholesky, "ALL_DENSE", 0)
    monkeypatch.setattr(cholesky, "MAX_DENSE", 2)
    assert "at most 2 are verified" in reason(TRIANGLE, BEST_CUT | diagonal(2, 2, 2))


REFUTATION = ENVELOPE | {"problem": "max-sat", "claim": "infeasible"}
POOR_ASSIGNMENT = REFUTATION | {"claim": "optimal", "objective": "1", "solution": [1, -2]}


@pytest.mark.parametrize(
    ("lemmas", "fault"),
    [
        ([], "must be empty"),
        ([([], [])], "does not follow"),
        ([([], [1, 2])], "does not follow"),
        ([([], [5])], "does not follow"),
        ([([], [6]), ([], [5])], "lemma 1 does not follow"),
        ([([1], [3, 4])], "must be empty"),
        ([([1], [3, 4]), ([], [5, 2])], "lemma 2 does not follow"),
        ([([], [7])], "from 1 to 5"),
    ],
)
def test_forged_refutations(lemmas, fault):
    """Only the soft clauses contradict each other."""
    instance = farkas.max_sat([[1], [-1]], hard=[[1, 2], [1, -2]]).instance
    records = [{"clause": clause, "from": hints} for clause, hints in lemmas]
    assert fault in reason(instance, REFUTATION | {"lemmas": records})


@pytest.mark.parametrize(
    ("keys", "fault"),
    [
        ({}, "proves only the bound 2"),
        ({"y": {"1": "-1"}}, "negative"),
        ({"cliques": [{"members": [-1, -2], "y": "1"}]}, "does not join"),
        ({"lemmas": [{"clause": [-3, -4], "from": [1, 2]}], "y": {"4": "1"}}, "does not follow"),
        ({"tours": [{"1": "-1"}], "diagonal": {}}, "negative"),
        ({"tours": [{"1": "0.5", "2": "0.5"}], "diagonal": {}}, "positive definite"),
        ({"solution": [1]}, "one literal of each variable"),
        ({"solution": [1, -1]}, "one literal of each variable"),
        ({"solution": [-1, -2]}, "hard clause 3 is not satisfied"),
    ],
)
def test_forged_bounds_on_satisfied_weight(keys, fault):
    instance = farkas.max_sat([[1], [2]], hard=[[1, 2]]).instance
    assert fault in reason(instance, POOR_ASSIGNMENT | {"y": {}} | keys)


def mutated(data, draw):
    """A copy with one entry, at any depth, dropped or replaced."""
    data = node = copy.deepcopy(data)
    while True:
        key = draw.choice(list(node) if isinstance(node, dict) else range(len(node)))
        if not (isinstance(node[key], dict | list) and node[key] and draw.random() < 0.9):
            break
        node = node[key]
    if draw.random() < 0.2:
        del node[key]
    else:
        node[key] = draw.choice(JUNK)
    return data


def proofs():
    for seed in (1, 6, 11):
        edges, formula = random_edges(seed, negative=True), random_formula(seed, hard=True)
        for method in ("auto", "goemans-williamson"):
            yield farkas.max_cut(edges, method=method), heaviest_cut(edges)
        for method in ("auto", "karloff-zwick"):
            yield farkas.max_sat(**formula, method=method), best_assignment(formula)
    rivals = [[-u, -v] for u, v in combinations(range(1, 6), 2)]
    yield farkas.max_sat([[v] for v in range(1, 6)], hard=rivals), 1
    yield farkas.max_sat([], hard=pigeons(3)), None


def test_no_damage_crashes_the_checker_or_proves_too_much():
    draw, rejected = random.Random(0), 0
    for result, best in proofs():
        for _ in range(60):
            damaged = mutated(as_json(result), draw)
            if not farkas.check(result.instance, damaged):
                rejected += 1
            elif best is not None:
                assert Fraction(damaged.get("bound", damaged["objective"])) >= best
    assert rejected > 500
