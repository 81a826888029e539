import os
import subprocess
import sys

import numpy as np
import pytest

from farkas.linalg.cholesky.factor import Cholesky
from farkas.linalg.cholesky.ordering import Ordering
from farkas.linalg.cholesky.tree import EliminationTree
from tests.support.data import ROOT


def graph_of(K):
    nodes, neighbours = np.nonzero(K - np.diag(np.diag(K)))
    start = np.searchsorted(nodes, np.arange(len(K) + 1))
    return start.astype(np.int32), neighbours.astype(np.int32)


def analyse(K):
    ordering = Ordering(*graph_of(K))
    while ordering.tree is None:
        ordering.advance()
    return ordering.tree


def solve(K, b, slice_flops=np.inf):
    tree = analyse(K)
    order = np.asarray(tree.order)
    start, index = tree.lower_pattern()
    factors = Cholesky(tree, start, index)
    np.asarray(factors.value)[:] = K[order[index], order.repeat(np.diff(start))]
    np.asarray(factors.diagonal)[:] = np.diag(K)[order]
    factors.begin()
    while not factors.finished:
        factors.advance(slice_flops)
    x = b[order]
    factors.solve(x)
    return x[tree.position]


def random_matrix(seed, size, per_row, negative_share=0.0):
    """Symmetric, and quasi-definite since its diagonal dominates."""
    rng = np.random.default_rng(seed)
    K = np.triu(rng.normal(size=(size, size)) * (rng.random((size, size)) * size < per_row), 1)
    K += K.T
    signs = np.where(rng.random(size) < negative_share, -1, 1)
    return K + np.diag(signs * (np.abs(K).sum(axis=1) + 0.1))


def column_counts(K, order):
    pattern = K[np.ix_(order, order)] != 0
    for j in range(len(K)):
        below = j + np.flatnonzero(pattern[j:, j])
        pattern[np.ix_(below, below)] = True
    return np.tril(pattern).sum(axis=0)


@pytest.mark.parametrize("negative_share", [0.0, 0.4])
@pytest.mark.parametrize(
    ("size", "per_row"), [(0, 1), (1, 1), (7, 2), (40, 1), (60, 4), (150, 150), (700, 5), (400, 60)]
)
def test_solves_satisfy_the_system(size, per_row, negative_share):
    for seed in range(1 + 200 // (size + 20)):
        K = random_matrix(seed, size, per_row, negative_share)
        b = np.arange(1.0, size + 1)
        assert K @ solve(K, b) == pytest.approx(b, rel=1e-9)


def test_column_counts_are_those_of_plain_elimination():
    for seed in range(100):
        K = random_matrix(seed, 1 + seed % 50, 1 + seed % 4)
        shuffled = np.random.default_rng(seed).permutation(len(K)).astype(np.int32)
        for tree in (analyse(K), EliminationTree(*graph_of(K), shuffled)):
            assert sorted(tree.order) == list(range(len(K)))
            assert list(tree.counts) == list(column_counts(K, tree.order))
        assert tree.nonzeros == column_counts(K, shuffled).sum()


def test_a_tree_is_ordered_without_fill_and_a_hub_goes_last():
    rng, size = np.random.default_rng(0), 600
    K = np.eye(size)
    for node in range(2, size):
        parent = rng.integers(1, node)
        K[node, parent] = K[parent, node] = 1.0
    K[0, :] = K[:, 0] = 1.0
    assert analyse(K).nonzeros == 3 * size - 3


def test_a_grid_fills_far_less_than_its_band():
    side = 30
    path = np.eye(side) + np.eye(side, k=1) + np.eye(side, k=-1)
    K = np.kron(path, np.eye(side)) + np.kron(np.eye(side), path)
    assert analyse(K).nonzeros < 0.4 * side**3


def test_consistent_dependent_rows_are_solved():
    A = np.random.default_rng(1).integers(-2, 3, (30, 50)).astype(float)
    A[[5, 17]] = A[0] + A[1], A[2]
    K = A @ A.T
    b = K @ np.arange(30.0)
    assert K @ solve(K, b) == pytest.approx(b, rel=1e-7)


def test_slices_change_no_digit():
    K, b = random_matrix(0, 300, 10), np.ones(300)
    assert (solve(K, b, slice_flops=1e3) == solve(K, b)).all()


def test_digits_do_not_depend_on_blas_threads_and_scipy_linalg_stays_unloaded():
    script = """
import sys, numpy as np
from tests.linalg.test_cholesky import analyse, random_matrix, solve
K = random_matrix(0, 600, 100)
analyse(K)
assert "scipy" not in sys.modules
print(solve(K, np.ones(600)).tobytes().hex())
assert "scipy" in sys.modules and "scipy.linalg" not in sys.modules
import scipy.linalg.cython_blas
assert scipy.linalg.cython_blas.__pyx_capi__
"""
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", script], cwd=ROOT, env=os.environ | {"OPENBLAS_NUM_THREADS": n}
        )
        for n in ("1", "2")
    }
    assert len(outputs) == 1
