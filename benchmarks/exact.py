"""Exact solving: the whole command against QSopt_ex on Netlib, or a check of every answer.

    python -m benchmarks.exact [NAME...] [--cap SECONDS] [--cpu]
    python -m benchmarks.exact [NAME...] --check

Only models that take `esolver` over a second are compared. Where it reaches the cap, the cap
counts as its time, so the true ratio is lower than the one shown.
"""

import argparse
import gzip
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import warnings
from fractions import Fraction
from pathlib import Path

import farkas
from benchmarks.common import instances, shifted_geometric_mean

SLOW = 1.0


def children_cpu():
    return os.times().children_user + os.times().children_system


def timed(command, clock, cap=None):
    """Seconds, and the output; None for that if the command was stopped at the cap."""
    started = clock()
    try:
        output = subprocess.run(command, capture_output=True, text=True, timeout=cap).stdout
    except subprocess.TimeoutExpired:
        output = None
    return clock() - started, output


def compare(names, cap, clock):
    if shutil.which("esolver") is None:
        sys.exit("esolver is not installed; Debian has it in the package qsopt-ex")
    print(f"{'model':10} {'farkas':>8} {'esolver':>8}  ratio")
    times = []
    with tempfile.TemporaryDirectory() as folder:
        for case in instances("netlib", names):
            path = Path(folder) / f"{case['name']}.mps"
            path.write_bytes(gzip.decompress(case["path"].read_bytes()))
            theirs, finished = timed(["esolver", path], clock, cap)
            if theirs > SLOW:
                command = [sys.executable, "-m", "farkas", "solve", path, "--exact", "--json"]
                ours, output = timed(command, clock)
                assert json.loads(output)["proof"] == "exact"
                times.append((ours, theirs))
                remark = "  (esolver stopped at the cap)" if finished is None else ""
                line = f"{case['name']:10} {ours:8.2f} {theirs:8.2f}  {ours / theirs:5.2f}{remark}"
                print(line, flush=True)
    if times:
        ours, theirs = map(shifted_geometric_mean, zip(*times, strict=True))
        print(f"{len(times)} models: ratio of shifted geometric means {ours / theirs:.2f}")


def check_all(names):
    warnings.simplefilter("ignore")
    cases, faults = [*instances("netlib", names), *instances("infeasible", names)], 0
    for case in cases:
        solution = farkas.solve(farkas.read(case["path"]), exact=True)
        started = time.perf_counter()
        verdict = farkas.check(case["path"], solution.certificate)
        is_right = verdict and verdict.proof == "exact" and solution.status == case["status"]
        if case.get("exact"):
            is_right = is_right and solution.objective == Fraction(case["exact"])
        faults += not is_right
        checking = time.perf_counter() - started
        seconds = f"solved in {solution.seconds:6.2f} s, checked in {checking:5.2f} s"
        print(f"{case['name']:10} {solution.status:10} {seconds}{'' if is_right else '  WRONG'}")
    print(f"{len(cases) - faults} of {len(cases)} are right and accepted")
    return faults


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", help="models to run; all by default")
    parser.add_argument("--cap", type=float, default=30, help="seconds that esolver may take")
    parser.add_argument("--cpu", action="store_true", help="CPU time, for a busy machine")
    parser.add_argument("--check", action="store_true", help="check every answer; no peer runs")
    arguments = parser.parse_args()
    if arguments.check:
        sys.exit(check_all(arguments.names) > 0)
    compare(arguments.names, arguments.cap, children_cpu if arguments.cpu else time.perf_counter)


if __name__ == "__main__":
    main()
