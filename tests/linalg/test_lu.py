import numpy as np
import pytest
import scipy.sparse

from farkas.linalg.lu import LU
from farkas.linalg.vector import SparseVector

SHAPES = [(1, 1.0), (7, 0.3), (40, 0.06), (40, 0.8), (150, 0.03), (700, 0.003)]


def random_basis(rng, m, density):
    A = rng.uniform(0.5, 2, (m, 3 * m)) * (rng.random((m, 3 * m)) < density)
    full = np.hstack([A * rng.choice([-1, 1], A.shape), np.eye(m)])
    columns = scipy.sparse.csc_array(full)
    basic = rng.choice(4 * m, m, replace=False).astype(np.int32)
    return full, basic, LU(columns.indptr, columns.indices, columns.data, basic)


def solved(solve, right_side):
    vector = SparseVector(len(right_side))
    vector.load(np.ascontiguousarray(right_side))
    solve(vector)
    return vector.to_array()


def assert_solves(lu, B, rng):
    for density in (0.02, 1.0):
        b = rng.normal(size=len(B)) * (rng.random(len(B)) < density)
        for matrix, solve in ((B, lu.solve), (B.T, lu.solve_transposed)):
            x = solved(solve, b)
            assert np.abs(matrix @ x - b).max() <= 1e-9 * (1 + np.abs(x).max())


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("m", "density"), SHAPES)
def test_solves_stay_right_through_repairs_and_updates(seed, m, density):
    rng = np.random.default_rng(seed)
    full, basic, lu = random_basis(rng, m, density)
    lu.factorize()
    assert len(set(basic)) == m
    for entering in rng.integers(4 * m, size=60):
        column = solved(lu.solve_entering, full[:, entering])
        slot = int(np.abs(column).argmax())
        if abs(column[slot]) > 0.1:
            lu.solve_leaving(slot, SparseVector(m))
            basic[slot] = entering
            if not lu.update(slot, column[slot]):
                assert lu.factorize() == 0
        if entering % 6 == 0:
            assert_solves(lu, full[:, basic], rng)


@pytest.mark.parametrize(("m", "density"), SHAPES[:5])
def test_only_dependent_columns_are_replaced(m, density):
    full, basic, lu = random_basis(np.random.default_rng(m), m, density)
    rank = np.linalg.matrix_rank(full[:, basic])
    assert lu.factorize() == m - rank
    assert np.linalg.matrix_rank(full[:, basic]) == m
