"""Building beside PuLP, tiny LPs beside SciPy, and solving again: python -m benchmarks.modelling"""

import gc
import random
import statistics
import time

import numpy as np

import farkas
from benchmarks.common import instances

VARIABLES, ROWS, TERMS = 20_000, 10_000, 100
LARGER_MODELS = 20


def timed(function, *arguments, **keywords):
    gc.collect()
    started = time.perf_counter()
    result = function(*arguments, **keywords)
    return time.perf_counter() - started, result


def build_with_farkas(rows):
    model = farkas.Model()
    x = [model.add_variable(f"x{j}", upper=1) for j in range(VARIABLES)]
    for row in rows:
        model.add_constraint(sum(a * x[j] for j, a in row) <= 10)
    model.maximize(sum(x))
    return model.program


def build_with_pulp(rows):
    import pulp

    problem = pulp.LpProblem("benchmark", pulp.LpMaximize)
    x = [problem.add_variable(f"x{j}", 0, 1) for j in range(VARIABLES)]
    for row in rows:
        problem += pulp.lpSum(a * x[j] for j, a in row) <= 10
    problem += pulp.lpSum(x)
    return problem


def building():
    rng = random.Random(0)
    rows = [[(j, rng.random()) for j in rng.sample(range(VARIABLES), TERMS)] for _ in range(ROWS)]
    ours, theirs = (timed(build, rows)[0] for build in (build_with_farkas, build_with_pulp))
    print(f"a million nonzeros: {ours:.2f} s, PuLP {theirs:.2f} s, ratio {ours / theirs:.2f}")
    small, large = (timed(sum, farkas.Model().add_variables(n))[0] for n in (100_000, 1_000_000))
    print(f"sum of 100,000 terms: {small:.3f} s; of 1,000,000: {large:.3f} s")


def tiny_programs(count=500):
    from scipy.optimize import linprog

    rng = np.random.default_rng(0)
    problems = [(-rng.random(10), rng.random((8, 10)), 1 + rng.random(8)) for _ in range(count)]
    calls = {
        "farkas.solve": lambda c, A, b: farkas.solve(farkas.Model.from_arrays(c, A, row_upper=b)),
        "farkas.linprog": farkas.linprog,
        "SciPy's linprog": linprog,
    }
    best = dict.fromkeys(calls, np.inf)
    for name, call in [*calls.items()] * 3:
        seconds = timed(lambda call=call: [call(*problem).status for problem in problems])[0]
        best[name] = min(best[name], seconds / count)
    for name, seconds in best.items():
        ratio = seconds / best["SciPy's linprog"]
        print(f"10 variables, {name}: {1e6 * seconds:.0f} us, ratio {ratio:.2f}")


def solve_again(model, first, j):
    """Move a variable's bound a tenth of the way into its value, which cuts the optimum off."""
    variable = model.variable(model.program.column_names[j])
    variable.upper = first.x[j] - 0.1 * (first.x[j] - variable.lower)
    return farkas.solve(model, start=first)


def restarts():
    rows = sorted(instances("netlib"), key=lambda row: -row["path"].stat().st_size)
    ratios = []
    print(f"\n{'model':12}{'cold ms':>9}{'pivots':>8}{'again ms':>10}{'pivots':>8}")
    for row in rows[:LARGER_MODELS]:
        model = farkas.read(row["path"])
        cold, first = timed(farkas.solve, model)
        lower = model.program.lower.values
        movable = np.flatnonzero(np.isfinite(lower) & (first.x > lower + 1e-6)).tolist()
        changes = random.Random(0).sample(movable, 3)
        runs = [timed(solve_again, model.copy(), first, j) for j in changes]
        again, second = sorted(runs, key=lambda run: run[0])[1]
        ratios.append(again / cold)
        print(
            f"{row['name']:12}{1000 * cold:9.1f}{first.iterations:8}"
            f"{1000 * again:10.1f}{second.iterations:8}"
        )
    print(
        f"after one bound change, at the median: {statistics.median(ratios):.3f} of the cold time"
    )


if __name__ == "__main__":
    building()
    tiny_programs()
    restarts()
