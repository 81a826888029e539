import numpy as np
import pytest

from farkas.lp.interior.newton import NewtonSystem
from farkas.lp.interior.plan import order_graph
from farkas.lp.interior.reduced import ReducedMatrix
from farkas.lp.problem import Problem
from tests.support.programs import dense_program


def plan_with(problem, apart):
    steps = order_graph(problem, apart, pairs=len(problem.index) ** 2, budget=np.inf)
    with pytest.raises(StopIteration) as end:
        while True:
            next(steps)
    return end.value.value[0]


@pytest.mark.parametrize("seed", range(40))
def test_both_equations_hold_whichever_columns_are_apart(seed):
    rng = np.random.default_rng(seed)
    m, n = rng.integers(1, 50, 2)
    A = rng.normal(size=(m, n)) * (rng.random((m, n)) < rng.random(n) ** 2)
    problem = Problem.of(dense_program(np.zeros(n), A, *np.zeros((2, m)), *np.zeros((2, n))))
    apart = np.flatnonzero(rng.random(n) < seed % 4 / 3).astype(np.int32)
    system = NewtonSystem(problem, ReducedMatrix(problem, apart, plan_with(problem, apart).tree))
    M, h, g = np.hstack([A, -np.eye(m)]), rng.normal(size=n + m), rng.normal(size=m)
    for _ in range(2):
        system.assemble_identity(np.empty(0, np.int32))
        system.reduced.factors.advance(np.inf)
        dv, dy = system.solution(h, g)
        assert M.T @ dy - dv == pytest.approx(h, abs=1e-7)
        assert M @ dv == pytest.approx(g, abs=1e-7)
