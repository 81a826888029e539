"""farkas, HiGHS and CLP on a folder of linear programs: python -m benchmarks.lp FOLDER

Times leave out reading. Memory is the peak of the whole process, reading included. An answer is
checked against the folder's expected.tsv or, without one, against farkas's verified answer.
"""

import argparse
import ctypes.util
import json
import math
import sys
from fractions import Fraction
from pathlib import Path

from benchmarks.common import instances, run_worker, shifted_geometric_mean

# Runs longer than this are steady enough not to be repeated.
STEADY_SECONDS = 0.5


def measure(solver, path, options, time_limit=300.0, repeats=3):
    """The quickest of a few runs."""
    arguments = solver, Path(path).resolve(), time_limit, json.dumps(options)
    crashed = {"status": "crashed", "seconds": time_limit, "iterations": 0, "method": ""}
    runs = []
    while len(runs) < repeats and not (runs and runs[0]["seconds"] > STEADY_SECONDS):
        figures, memory = run_worker("lp_worker", *arguments)
        runs.append((figures or crashed) | {"mb": memory})
    return min(runs, key=lambda run: run["seconds"])


def is_right(run, expected):
    if run["status"] != expected["status"]:
        return False
    if run["status"] != "optimal":
        return run["status"] in ("infeasible", "unbounded")
    optimum = float(Fraction(expected["objective"]))
    return math.isclose(run["objective"], optimum, rel_tol=1e-7, abs_tol=1e-9)


def print_summary(results):
    solvers = list(next(iter(results.values())))
    runs = {solver: [row[solver] for row in results.values()] for solver in solvers}
    means = {s: shifted_geometric_mean([run["seconds"] for run in runs[s]]) for s in solvers}
    print()
    for solver in solvers:
        right = sum(run["right"] for run in runs[solver])
        line = f"{solver:7} {1000 * means[solver]:8.1f} ms, {right} of {len(results)} right"
        if solver != "farkas":
            memory = [a["mb"] / b["mb"] for a, b in zip(runs["farkas"], runs[solver], strict=True)]
            line += (
                f"; farkas takes {means['farkas'] / means[solver]:.2f}x its time and "
                f"{shifted_geometric_mean(memory, 0):.2f}x its memory (at most {max(memory):.2f}x)"
            )
        print(line)
    ratios = {
        name: row["farkas"]["seconds"] / min(row[peer]["seconds"] for peer in solvers[1:])
        for name, row in results.items()
    }
    losses = sorted((name for name in ratios if ratios[name] > 1), key=ratios.get, reverse=True)
    print(f"slower than the faster peer on {len(losses)}:", end=" ")
    print(", ".join(f"{name} {ratios[name]:.1f}x" for name in losses))


def plot_profile(results, path):
    """The share of models that each solver solves within a factor of the fastest."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 3.6), layout="constrained")
    axes = figure.add_subplot(xscale="log", xlim=(1, 16), ylim=(0, 1.01))
    for solver, label in (("farkas", "farkas"), ("highs", "HiGHS"), ("clp", "CLP")):
        factors = sorted(
            row[solver]["seconds"] / min(run["seconds"] for run in row.values() if run["right"])
            for row in results.values()
            if solver in row and row[solver]["right"]
        )
        shares = [k / len(results) for k in range(len(factors) + 1)]
        axes.step([1, *factors, 1e9], [*shares, shares[-1]], where="post", label=label)
    axes.set_xticks([1, 2, 4, 8, 16], ["1", "2", "4", "8", "16"])
    axes.minorticks_off()
    axes.set(xlabel="time, as a multiple of the fastest solver's", ylabel="share of the models")
    axes.legend(loc="lower right")
    figure.savefig(path, dpi=110)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", help="a path, or the name of a set under FARKAS_DATA")
    parser.add_argument("names", nargs="*", help="only these models")
    parser.add_argument("--method", default="auto", help="farkas's method")
    parser.add_argument("--threads", type=int, help="farkas's threads")
    parser.add_argument("--highs-solver", default="choose", help="HiGHS's method, such as ipm")
    parser.add_argument("--no-presolve", action="store_true", help="for farkas and HiGHS; no CLP")
    parser.add_argument("--time-limit", type=float, default=300.0)
    parser.add_argument("--repeats", type=int, default=3, help="runs of a quick model")
    parser.add_argument("--plot", help="write a performance profile to this picture")
    args = parser.parse_args()
    options = {
        "farkas": {
            "method": args.method,
            "threads": args.threads,
            "presolve": not args.no_presolve,
        },
        "highs": {"solver": args.highs_solver} | ({"presolve": "off"} if args.no_presolve else {}),
    }
    if not ctypes.util.find_library("Clp"):
        print("CLP is left out: its library is not installed (Debian: coinor-clp)")
    elif not args.no_presolve:
        options["clp"] = {}

    print(f"{'':12}" + "".join(f"{s + ' ms':>12}{'iterations':>11}{'MB':>6} " for s in options))
    results = {}
    for instance in instances(args.folder, args.names):
        row = results[instance["name"]] = {
            solver: measure(solver, instance["path"], chosen, args.time_limit, args.repeats)
            for solver, chosen in options.items()
        }
        line = f"{instance['name']:12}"
        for run in row.values():
            run["right"] = is_right(run, instance if "status" in instance else row["farkas"])
            line += f"{1000 * run['seconds']:12.1f}{run['iterations']:11}{run['mb']:6.0f}"
            line += " " if run["right"] else "!"
        print(line, row["farkas"]["method"], flush=True)
    print_summary(results)
    if args.plot:
        plot_profile(results, args.plot)
    return not all(row["farkas"]["right"] for row in results.values())


if __name__ == "__main__":
    sys.exit(main())
