"""Reading and checking at a usual size and at ten times that: python -m benchmarks.linearity

Arguments choose cases by name. Each figure comes from a fresh process: its CPU time, and how far
its peak memory rose, after the same work on a tiny file has loaded all code.
"""

import json
import resource
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import farkas
from benchmarks.common import run_measured
from farkas.formats.graphs.reader import read_graph
from farkas.formats.graphs.reading import Reading

SIZES = {"tiny": 100, "1x": 100_000, "10x": 1_000_000}
"""Nonzeros, or edges."""


def covering_model(size):
    """Blocks of 5 rows and 5 columns, which solve in no time."""
    import scipy.sparse

    rng, blocks = np.random.default_rng(0), size // 25
    parts = rng.integers(1, 1000, (blocks, 5, 5)) / 10, np.arange(blocks), np.arange(blocks + 1)
    cost, sides = rng.integers(1, 100, (2, 5 * blocks))
    return farkas.Model.from_arrays(cost, scipy.sparse.bsr_array(parts), sides)


def write_model(size, path, format):
    farkas.write(covering_model(size), path, "mps" if format == "mps" else "lp")
    if format == "lp_solve":
        text = path.read_text().replace("\n  ", " ")
        rows = [f"{line};\n" for line in text.splitlines() if ":" in line]
        path.write_text("".join(["min:" + rows[0].partition(":")[2], *rows[1:]]))


def write_graph(size, path, header, line):
    rng, vertices = np.random.default_rng(0), size // 5
    edges = np.c_[rng.integers(1, vertices + 1, (size, 2)), rng.integers(1, 1000, size)]
    lines = [header.format(vertices, size), *(line.format(*edge) for edge in edges.tolist())]
    path.write_text("\n".join(lines), "utf-8")


def read_edges(path):
    return read_graph(path, Reading.of(weight=True, capacity=True))


MAX_FLOW = "p max {} {}\nn 1 s\nn 2 t", "a {} {} {}"
CASES = {
    "mps": (write_model, ["mps"], farkas.read, farkas.solve),
    "lp": (write_model, ["lp"], farkas.read, None),
    "lp_solve": (write_model, ["lp_solve"], farkas.read, None),
    "max-flow": (write_graph, MAX_FLOW, read_edges, farkas.max_flow),
    "paths": (write_graph, ["p sp {} {}", "a {} {} {}"], read_edges, farkas.shortest_path),
    "gset": (write_graph, ["{} {}", "{} {} {}"], read_edges, farkas.matching),
    "csv": (write_graph, ["from;to;cost", '"é{}";é{};{},5'], read_edges, farkas.spanning_tree),
}
"""A writer and its arguments, a reader, and the solver whose certificate is checked, if any."""


def work(case, task, path):
    if task == "read":
        CASES[case][2](path)
    else:
        assert farkas.check(path, f"{path}.proof")


def peak_memory():
    """In MB. Linux lets `ru_maxrss` start from the parent's peak."""
    if sys.platform == "linux":
        return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def measure(case, task, tiny, path):
    work(case, task, tiny)
    seconds, memory = time.process_time(), peak_memory()
    work(case, task, path)
    print(json.dumps([time.process_time() - seconds, peak_memory() - memory]))


def compare(case, folder):
    write, arguments, _, solve = CASES[case]
    for name, size in SIZES.items():
        write(size, folder / name, *arguments)
        if solve:
            (folder / f"{name}.proof").write_text(json.dumps(solve(folder / name).certificate))
    for task in ("read", "check") if solve else ("read",):
        command = [sys.executable, "-m", __spec__.name, "--measure", case, task, folder / "tiny"]
        small, large = (json.loads(run_measured([*command, folder / n])[0]) for n in ("1x", "10x"))
        print(
            f"{case:10}{task:7}{small[0]:7.3f} s{large[0]:8.3f} s{large[0] / small[0]:6.1f}x"
            f"{small[1]:8.0f} MB{large[1]:6.0f} MB{large[1] / max(small[1], 1):6.1f}x",
            flush=True,
        )


def main(arguments):
    if arguments[:1] == ["--measure"]:
        return measure(*arguments[1:])
    print(f"Time and memory at {SIZES['1x']:,} and {SIZES['10x']:,} nonzeros or edges")
    with tempfile.TemporaryDirectory() as folder:
        for case in arguments or CASES:
            compare(case, Path(folder))


if __name__ == "__main__":
    main(sys.argv[1:])
