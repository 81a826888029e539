"""What the benchmarks share: the data sets, the mean that they are judged by, child processes."""

import csv
import json
import math
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
DATA = Path(os.environ.get("FARKAS_DATA", ROOT.parent / "shared" / "data"))


def instances(folder, names=()):
    """The rows of a folder's expected.tsv, or else its model files, each with "name" and "path"."""
    folder = Path(folder) if Path(folder).is_dir() else DATA / folder
    if not folder.is_dir():
        sys.exit(f"{folder} is not a folder; FARKAS_DATA says where the public sets are")
    if (folder / "expected.tsv").exists():
        with (folder / "expected.tsv").open(newline="") as table:
            rows = list(csv.DictReader(table, delimiter="\t"))
    else:
        files = [p for p in sorted(folder.iterdir()) if {".mps", ".lp"} & set(p.suffixes)]
        rows = [{"file": path.name} for path in files]
    rows = [r | {"path": folder / r["file"], "name": r["file"].split(".")[0]} for r in rows]
    return [row for row in rows if not names or row["name"] in names]


def shifted_geometric_mean(values, shift=0.01):
    return math.exp(sum(math.log(v + shift) for v in values) / len(values)) - shift


def run_measured(command):
    """Run a command to its end; returns its output and its peak memory in MB."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=ROOT) as child:
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    return output, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def run_worker(module, *arguments):
    """The figures that a worker prints last, or None if it crashed; and its peak memory in MB."""
    command = [sys.executable, "-Wignore", "-m", f"benchmarks.{module}", *map(str, arguments)]
    output, memory = run_measured(command)
    last_line = output.rstrip().rpartition("\n")[2]
    return json.loads(last_line) if last_line[:1] == "{" else None, memory
