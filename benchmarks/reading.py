"""Reading beside HiGHS, growth with size, and start-up: python -m benchmarks.reading [FOLDER]

Each reader runs in a process of its own, on unpacked files. Memory is that process's peak.
"""

import argparse
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
import scipy.sparse

import farkas
from benchmarks.common import instances, run_measured, shifted_geometric_mean
from farkas.formats.text import read_source

READERS = {
    "farkas": "import farkas; from farkas.formats.lp import reader; "
    "from farkas.formats.mps import reader; read = farkas.read",
    "highs": "import highspy; h = highspy.Highs(); h.silent(); read = h.readModel",
}
TIMED = (
    "import sys, time; t = time.perf_counter(); read(sys.argv[1]); print(time.perf_counter() - t)"
)
LARGEST = 6
SIZES = (20_000, 200_000)


def measure(reader, path):
    """Seconds and MB of the better of two runs."""
    command = [sys.executable, "-W", "ignore", "-c", f"{READERS[reader]}; {TIMED}", str(path)]
    return min((float(text), mb) for text, mb in (run_measured(command) for _ in range(2)))


def compare(paths):
    print(f"{'file':22}{'MB':>6}{'farkas s':>10}{'HiGHS s':>9}{'farkas MB':>11}{'HiGHS MB':>10}")
    ours, theirs = [], []
    for path in paths:
        (seconds, mb), (peer_seconds, peer_mb) = (measure(reader, path) for reader in READERS)
        print(
            f"{path.name:22}{path.stat().st_size / 1e6:6.0f}{seconds:10.3f}{peer_seconds:9.3f}"
            f"{mb:11.0f}{peer_mb:10.0f}"
        )
        ours.append(seconds)
        theirs.append(peer_seconds)
    ratio = shifted_geometric_mean(ours) / shifted_geometric_mean(theirs)
    print(f"time against HiGHS: {ratio:.2f}\n")
    return ours


def random_model(columns):
    """Ten entries a column, all different and of 17 digits: the worst case for exact reading."""
    rng = np.random.default_rng(0)
    places = rng.choice(columns // 20, (columns, 10)) * 10 + np.arange(10)
    data = (rng.random(10 * columns), places.ravel(), 10 * np.arange(columns + 1))
    A = scipy.sparse.csc_array(data, (columns // 2, columns))
    return farkas.Model.from_arrays(rng.random(columns), A, row_lower=1, upper=5)


def growth(scratch):
    for suffix in ("mps", "lp"):
        paths = [scratch / f"random-{columns}.{suffix}" for columns in SIZES]
        for path in paths:
            farkas.write(random_model(int(path.stem.split("-")[1])), path)
        small, large = compare(paths)
        print(f"ten times the size takes {large / small:.1f} times as long\n")


def start_up(path):
    def seconds(*arguments):
        started = time.perf_counter()
        subprocess.run([sys.executable, *arguments], stdout=subprocess.DEVNULL, check=True)
        return time.perf_counter() - started

    pairs = [
        (seconds("-m", "farkas", "solve", path), seconds("-c", "import numpy")) for _ in range(9)
    ]
    ours, bare = np.median(pairs, axis=0)
    print(f"farkas solve on afiro: {ours:.3f} s, {ours / bare:.2f} times `import numpy`")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", default="large")
    files = [row["path"] for row in instances(parser.parse_args().folder)]
    files = sorted(files, key=lambda path: -path.stat().st_size)[:LARGEST]
    warnings.simplefilter("ignore", farkas.FarkasWarning)
    with tempfile.TemporaryDirectory() as folder:
        stems = [Path(folder, path.name.split(".")[0]) for path in files]
        for path, stem in zip(files, stems, strict=True):
            stem.with_suffix(".mps").write_bytes(read_source(path).data)
            farkas.write(farkas.read(path), stem.with_suffix(".lp"))
        for suffix in (".mps", ".lp"):
            compare([stem.with_suffix(suffix) for stem in stems])
        growth(Path(folder))
    start_up(instances("netlib", ["afiro"])[0]["path"])


if __name__ == "__main__":
    main()
