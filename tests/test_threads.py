"""Solves in several threads give what they give alone, even when they share their input."""

import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

import farkas
from tests.support.data import ROOT


def test_solves_in_threads_do_not_disturb_each_other():
    rng = np.random.default_rng(0)
    cost, A = rng.integers(1, 50, 60), rng.integers(0, 9, (30, 60))
    model = farkas.Model.from_arrays(cost, A, rng.integers(20, 90, 30))
    integer = farkas.Model.from_arrays(cost[:15], A[:6, :15], 40, integer=True)
    edges = rng.integers(0, 200, (2000, 3))
    tasks = [
        *(partial(farkas.solve, model, method=method) for method in ("dual", "primal", "ipm")),
        *(
            partial(farkas.solve, each, exact=True)
            for each in (model, ROOT / "examples" / "diet.lp")
        ),
        partial(farkas.solve, integer),
        partial(farkas.matching, edges, weight=True),
        partial(farkas.max_flow, edges, 0, 1),
        partial(farkas.min_cost_flow, edges, {0: 5, 1: -5}),
        partial(farkas.shortest_path, edges),
        partial(farkas.vertex_cover, edges[:40, :2]),
    ]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            futures = [[pool.submit(task) for _ in range(4)] for task in tasks]
    finally:
        sys.setswitchinterval(interval)
    for task, copies in zip(tasks, futures, strict=True):
        assert [future.result().certificate for future in copies] == [task().certificate] * 4
