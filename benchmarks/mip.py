"""farkas and HiGHS on the integer programs of MIPLIB 3: python -m benchmarks.mip easy|hard

`easy` compares the times to a proved optimum. `hard` compares point and bound at the time limit,
with the solvers running side by side. An answer is wrong, and marked "!", if its point or its bound
is past the listed optimum; for `easy`, also if it is not optimal. All the models are minimised.
"""

import argparse
import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import numpy as np

import farkas
from benchmarks.common import instances, run_worker, shifted_geometric_mean

# The listed optima have as few as eight digits.
LISTED_ERROR = 1e-7


def measure(solver, path, time_limit):
    if figures := run_worker("mip_worker", solver, path, time_limit)[0]:
        return figures
    nothing = {"status": "crashed", "objective": None, "bound": None, "nodes": 0}
    return nothing | {"seconds": time_limit, "cpu": time_limit}


def is_right(run, optimum, must_finish):
    error = LISTED_ERROR * max(1.0, abs(optimum))
    if run["status"] in ("crashed", "infeasible", "unbounded"):
        return False
    if run["objective"] is not None and run["objective"] < optimum - error:
        return False
    if run["status"] == "optimal":
        return run["objective"] <= optimum + error
    return not must_finish and (run["bound"] is None or run["bound"] <= optimum + error)


def shuffled(program, seed):
    """The same program with its rows and columns in a random order."""
    rng = np.random.default_rng(seed)
    rows, columns = rng.permutation(program.num_rows), rng.permutation(program.num_columns)
    lengths = np.diff(program.start)
    index = np.argsort(rows)[program.index]
    entries = np.lexsort((index, np.argsort(columns).repeat(lengths)))
    return replace(
        program,
        **{key: getattr(program, key).take(columns) for key in ("cost", "lower", "upper")},
        **{key: getattr(program, key).take(rows) for key in ("row_lower", "row_upper")},
        start=np.concatenate([[0], lengths[columns].cumsum()]).astype(np.int32),
        index=index[entries].astype(np.int32),
        entries=program.entries.take(entries),
        integer=program.integer[columns],
        column_names=[program.column_names[j] for j in columns],
        row_names=[program.row_names[i] for i in rows],
    )


def compare(instance, solvers, args):
    with tempfile.TemporaryDirectory() as folder:
        path = instance["path"].resolve()
        if args.shuffle is not None:
            program = shuffled(farkas.read(path).program, args.shuffle)
            path = Path(folder) / "shuffled.mps"
            farkas.write(farkas.Model.from_program(program), path)
        with ThreadPoolExecutor(2 if args.tier == "hard" else 1) as pool:
            runs = list(pool.map(lambda solver: measure(solver, path, args.time_limit), solvers))
    for run in runs:
        run["right"] = is_right(run, float(instance["objective"]), args.tier == "easy")
        run["time"] = run["cpu" if args.cpu else "seconds"]
    return dict(zip(solvers, runs, strict=True))


def cells(run, tier):
    values = (run["objective"], run["bound"]) if tier == "hard" else ()
    shown = "".join(f"{'-' if value is None else format(value, '.9g'):>13}" for value in values)
    return f"{run['time']:10.2f}{run['nodes']:9}{shown}{' ' if run['right'] else '!'}"


def print_summary(results, solvers):
    runs = {solver: [row[solver] for row in results.values()] for solver in solvers}
    means = {s: shifted_geometric_mean([run["time"] for run in runs[s]]) for s in solvers}
    print()
    for solver in solvers:
        solved = sum(run["status"] == "optimal" for run in runs[solver])
        wrong = sum(not run["right"] for run in runs[solver])
        line = f"{solver:7}{means[solver]:7.3f} s, {solved} of {len(results)} solved, {wrong} wrong"
        ratio = f"; farkas takes {means['farkas'] / means[solver]:.2f}x its time"
        print(line + (ratio if solver != "farkas" else ""))
    ratios = {name: row["farkas"]["time"] / row["highs"]["time"] for name, row in results.items()}
    losses = sorted((name for name in ratios if ratios[name] > 1.05), key=ratios.get, reverse=True)
    print(f"slower than HiGHS on {len(losses)}:", end=" ")
    print(", ".join(f"{name} {ratios[name]:.1f}x" for name in losses))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tier", choices=["easy", "hard"])
    parser.add_argument("names", nargs="*", help="only these models")
    parser.add_argument("--time-limit", type=float, default=60.0)
    parser.add_argument("--cbc", action="store_true", help="run CBC too")
    parser.add_argument("--cpu", action="store_true", help="processor time, for a busy machine")
    parser.add_argument("--shuffle", type=int, metavar="SEED", help="permute rows and columns")
    args = parser.parse_args()
    if args.cbc and not shutil.which("cbc"):
        parser.error("the cbc command is not installed (Debian: coinor-cbc)")
    solvers = ["farkas", "highs"] + ["cbc"] * args.cbc
    chosen = [row for row in instances("miplib3", args.names) if row["tier"] == args.tier]
    if missing := set(args.names) - {row["name"] for row in chosen}:
        parser.error(f"not in the {args.tier} set: {', '.join(sorted(missing))}")

    more = f"{'point':>13}{'bound':>13}" if args.tier == "hard" else ""
    print(
        f"{'':11}{'optimum':>14}" + "".join(f"{s + ' s':>10}{'nodes':>9}{more} " for s in solvers)
    )
    results = {}
    for instance in chosen:
        row = results[instance["name"]] = compare(instance, solvers, args)
        line = f"{instance['name']:11}{instance['objective']:>14}"
        print(line + "".join(cells(run, args.tier) for run in row.values()), flush=True)
    print_summary(results, solvers)
    return not all(row["farkas"]["right"] for row in results.values())


if __name__ == "__main__":
    sys.exit(main())
