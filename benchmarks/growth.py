"""How time and memory grow with size: python -m benchmarks.growth

The family is a production plan over 20 periods: many products share machines, and may be stored.
It is solved at about a hundred thousand and a million nonzeros, by farkas and by HiGHS. Memory is
the peak of the process, less that of the same solver on a tiny member of the family.
"""

import tempfile
from pathlib import Path

import numpy as np
import scipy.sparse

import farkas
from benchmarks.lp import is_right, measure

PERIODS = 20
MACHINES_PER_PRODUCT = 2
PRODUCTS_PER_MACHINE = 10
SIZES = {"tiny": 10, "1x": 830, "10x": 8300}


def production_plan(products, seed=0):
    """Columns: made, stored and bought, for each product and period. Rows: balances, machines."""
    rng = np.random.default_rng(seed)
    machines, cells = max(products // PRODUCTS_PER_MACHINE, 3), products * PERIODS
    near = np.arange(products)[:, None] // PRODUCTS_PER_MACHINE
    used = (near + [0, 1] * rng.integers(1, 3, (products, MACHINES_PER_PRODUCT))) % machines
    owners = np.arange(products).repeat(MACHINES_PER_PRODUCT)
    hours = scipy.sparse.csr_array((rng.integers(1, 10, used.size), (used.ravel(), owners)))
    demand = rng.integers(0, 100, (products, PERIODS))
    carry = scipy.sparse.eye(PERIODS, k=-1) - scipy.sparse.eye(PERIODS)
    one, periods = scipy.sparse.eye(cells), scipy.sparse.eye(PERIODS)
    A = scipy.sparse.bmat(
        [
            [one, scipy.sparse.kron(scipy.sparse.eye(products), carry), one],
            [scipy.sparse.kron(hours, periods), None, None],
        ]
    )
    capacity = np.round(hours @ demand.mean(axis=1)).repeat(PERIODS)
    cost = np.r_[
        rng.integers(10, 20, cells), rng.integers(1, 4, cells), rng.integers(40, 80, cells)
    ]
    row_lower = np.r_[demand.ravel(), np.full(len(capacity), -np.inf)]
    return farkas.Model.from_arrays(cost, A, row_lower, np.r_[demand.ravel(), capacity])


def main():
    runs = {}
    with tempfile.TemporaryDirectory() as folder:
        for size, products in SIZES.items():
            model, path = production_plan(products), Path(folder) / f"{size}.mps"
            farkas.write(model, path)
            for solver in ("farkas", "highs"):
                run = runs[solver, size] = measure(solver, path, {})
                right = "" if is_right(run, runs["farkas", size]) else f"  ! {run['status']}"
                print(
                    f"{solver:7}{size:5}{len(model.program.index):9} nonzeros"
                    f"{run['seconds']:9.3f} s{run['mb']:7.0f} MB{right}",
                    flush=True,
                )
    for solver in ("farkas", "highs"):
        tiny, small, large = (runs[solver, size] for size in SIZES)
        memory = (large["mb"] - tiny["mb"]) / (small["mb"] - tiny["mb"])
        print(
            f"{solver:7}time grows {large['seconds'] / small['seconds']:.1f}x, memory {memory:.1f}x"
        )


if __name__ == "__main__":
    main()
