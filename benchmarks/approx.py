"""The approximation algorithms beside NetworkX, and beside HiGHS given the same time.

    python -m benchmarks.approx [SET...] [--only WORD...] [--every K] [--no-peers]

A set is a folder of the public data, or `scale` for two generated instances of a million entries;
the default is all of them. A gap is measured from the listed value, and a ratio is the one that
the solver proved. HiGHS gets the integer program, one thread, and the time that farkas took with
reading; it may overrun that. Every certificate is checked against its file.
"""

import argparse
import json
import math
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import highspy
import networkx as nx
import numpy as np

import farkas
from benchmarks.common import instances, run_measured
from tests.support.oracle import highs_model

SCALE = 1_000_000
SCALE_SECONDS, SCALE_MEGABYTES = 10, 1024
ONE_EXCHANGE_SIZE = 1_000_000
"""Vertices times edges, which is the work of each of its moves."""


def networkx_cover(result):
    edges = result.instance.edges.items.reshape(-1, 2).tolist()
    return len(nx.approximation.min_weighted_vertex_cover(nx.Graph(edges)))


def networkx_cut(result):
    """By its local search on small graphs, and by its random cut where that would take too long."""
    given, graph = result.instance, nx.Graph()
    graph.add_weighted_edges_from(zip(given.tail, given.head, given.weights().values, strict=True))
    small = len(graph) * given.num_edges <= ONE_EXCHANGE_SIZE
    method = nx.approximation.one_exchange if small else nx.approximation.randomized_partitioning
    return method(graph, seed=0, weight="weight")[0]


def satisfied_weight(result, cost):
    return float(result.objective + result.cost) - cost


class Set(NamedTuple):
    """`networkx` and `listed` take the result of farkas; `listed` also takes the table's value."""

    function: str
    gap: float
    ratio: float
    networkx: Callable | None = None
    listed: Callable = lambda result, value: value


SETS = {
    "vertexcover": Set("vertex_cover", 0.3, 1.05, networkx_cover),
    "setcover": Set("set_cover", 0.5, 1.05),
    "facility": Set("facility_location", 0.1, 1.05),
    "maxcut": Set("max_cut", 0.5, 1.10, networkx_cut),
    "maxsat": Set("max_sat", 0.2, 1.10, listed=satisfied_weight),
}


class Figures(NamedTuple):
    """The gap is in percent. It is NaN, and the ratio infinite, where there is no solution."""

    gap: float
    ratio: float
    seconds: float


def gap_of(result, value, listed):
    """A listed value that is beaten counts as met, so that it makes up for no other."""
    worse = listed - value if result.judge.maximize else value - listed
    return 100 * max(worse, 0) / (abs(listed) or 1)


def run_highs(result, listed, seconds):
    highs = highspy.Highs()
    options = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "time_limit": seconds}
    for option, value in options.items():
        highs.setOptionValue(option, value)
    highs.passModel(highs_model(result.model.program))
    highs.run()
    info = highs.getInfo()
    if info.primal_solution_status != highspy.kSolutionStatusFeasible:
        return Figures(math.nan, math.inf, highs.getRunTime())
    value = info.objective_function_value
    low, high = sorted([value, info.mip_dual_bound])
    ratio = high / low if low > 0 else math.inf
    return Figures(gap_of(result, value, listed), ratio, highs.getRunTime())


def measure(kind, row, peers):
    """The figures of each solver on one file."""
    started = time.perf_counter()
    result = getattr(farkas, kind.function)(row["path"])
    seconds = time.perf_counter() - started
    verdict = farkas.check(row["path"], json.loads(json.dumps(result.certificate)))
    assert verdict, (row["file"], verdict.reason)
    listed = kind.listed(result, float(row["value"]))
    gap = gap_of(result, float(result.objective), listed)
    if gap == 0 and not math.isclose(result.objective, listed, rel_tol=1e-6):
        print(f"{row['file']}: {result.objective} beats the listed {listed:g}", file=sys.stderr)
    figures = {"farkas": Figures(gap, result.ratio or math.inf, seconds)}
    if peers:
        figures["HiGHS"] = run_highs(result, listed, seconds)
    if peers and kind.networkx:
        started = time.perf_counter()
        gap = gap_of(result, kind.networkx(result), listed)
        figures["NetworkX"] = Figures(gap, math.inf, time.perf_counter() - started)
    return figures


def summary(name, kind, runs):
    for solver in runs[0]:
        gaps, ratios, times = zip(*(run[solver] for run in runs), strict=True)
        gaps = [gap for gap in gaps if not math.isnan(gap)]
        gap, ratio = statistics.fmean(gaps or [math.nan]), statistics.median(ratios)
        met = gap <= kind.gap and ratio <= kind.ratio and len(gaps) == len(runs)
        target = f"{kind.gap}%, {kind.ratio:.2f}: {'met' if met else 'MISSED'}"
        cells = [name, solver, f"{len(gaps)} of {len(runs)}", f"{gap:.3f}%"]
        cells += [f"{ratio:.4f}" if ratio < math.inf else "none", f"{statistics.fmean(times):.2f}"]
        yield f"| {' | '.join(cells)} | {target if solver == 'farkas' else ''} |"


def run_set(name, arguments):
    rows = [row for row in instances(name) if any(word in row["file"] for word in arguments.only)]
    runs = []
    for row in rows[:: arguments.every]:
        runs.append(measure(SETS[name], row, not arguments.no_peers))
        shown = (f"{s} {f.gap:.3f}% {f.ratio:.4f} {f.seconds:.2f} s" for s, f in runs[-1].items())
        print(f"{row['file'][:36]:36}", *shown, sep="   ", file=sys.stderr, flush=True)
    return list(summary(name, SETS[name], runs)) if runs else []


def write_graph(path, random):
    edges = random.integers(1, SCALE // 5 + 1, (SCALE, 2))
    np.savetxt(path, edges, "e %d %d", header=f"p edge {SCALE // 5} {SCALE}", comments="")


def write_sets(path, random):
    elements, sets = SCALE // 100, SCALE // 10
    rows = np.insert(random.integers(1, sets + 1, (elements, 100)), 0, 100, axis=1)
    costs = " ".join(map(str, random.integers(1, 101, sets)))
    np.savetxt(path, rows, "%d", header=f"{elements} {sets}\n{costs}", comments="")


def run_scale():
    """Through the command line, so that start-up and reading count."""
    print("\n| A million entries | Seconds | MB | Proved ratio | Target |\n" + "|---" * 5 + "|")
    for command, write in (("vertex-cover", write_graph), ("set-cover", write_sets)):
        with tempfile.TemporaryDirectory() as folder:
            path, proof = Path(folder, "instance.txt"), Path(folder, "proof.json")
            write(path, np.random.default_rng(0))
            flags = [command, path, "--json", "--certificate", proof]
            started = time.perf_counter()
            output, megabytes = run_measured([sys.executable, "-m", "farkas", *flags])
            seconds = time.perf_counter() - started
            assert farkas.check(path, proof)
        met = seconds <= SCALE_SECONDS and megabytes <= SCALE_MEGABYTES
        figures = f"{seconds:.1f} | {megabytes:.0f} | {json.loads(output)['ratio']:.4f}"
        print(f"| {command} | {figures} | {SCALE_SECONDS} s, 1 GB: {'met' if met else 'MISSED'} |")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("sets", nargs="*", default=[*SETS, "scale"], metavar="SET")
    parser.add_argument("--only", nargs="+", default=[""], help="files whose names hold a word")
    parser.add_argument("--every", type=int, default=1, metavar="K", help="every K-th file")
    parser.add_argument("--no-peers", action="store_true", help="run farkas alone")
    arguments = parser.parse_args()
    if not set(arguments.sets) <= {*SETS, "scale"}:
        parser.error(f"the sets are {', '.join(SETS)} and scale")
    if "scale" in arguments.sets:  # First, since a child's peak memory starts from its parent's.
        run_scale()
    lines = [line for name in arguments.sets if name in SETS for line in run_set(name, arguments)]
    if lines:
        header = "| Set | Solver | Solved | Mean gap | Median proved ratio | Seconds | Target |"
        print("", header, "|---" * 7 + "|", *lines, sep="\n")


if __name__ == "__main__":
    main()
