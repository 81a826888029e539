"""Reading beside HiGHS, growth with size, and start-up: python -m benchmarks.reading [FOLDER]

Each reader runs in a process of its own, on unpacked files. Memory is that process's peak. A
child inherits its parent's peak, so this process stays small and has the files written elsewhere.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from benchmarks.common import instances, run_measured, shifted_geometric_mean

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
    return ours, theirs


def write_both(model, stem):
    import farkas

    for suffix in (".mps", ".lp"):
        farkas.write(model, stem.with_suffix(suffix))


def write_unpacked(path, stem):
    import farkas
    from farkas.formats.text import read_source

    warnings.simplefilter("ignore", farkas.FarkasWarning)
    write_both(farkas.read(path), stem)
    if ".mps" in path.suffixes:
        stem.with_suffix(".mps").write_bytes(read_source(path).data)


def write_random(columns, stem):
    """Ten entries a column, all different and of 17 digits: the worst case for exact reading."""
    import numpy as np
    import scipy.sparse

    import farkas

    rng = np.random.default_rng(0)
    places = rng.choice(columns // 20, (columns, 10)) * 10 + np.arange(10)
    data = (rng.random(10 * columns), places.ravel(), 10 * np.arange(columns + 1))
    A = scipy.sparse.csc_array(data, (columns // 2, columns))
    write_both(farkas.Model.from_arrays(rng.random(columns), A, row_lower=1, upper=5), stem)


def start_up(path):
    def seconds(*arguments):
        started = time.perf_counter()
        subprocess.run([sys.executable, *arguments], stdout=subprocess.DEVNULL, check=True)
        return time.perf_counter() - started

    pairs = [
        (seconds("-m", "farkas", "solve", path), seconds("-c", "import numpy")) for _ in range(9)
    ]
    ours, bare = map(statistics.median, zip(*pairs, strict=True))
    print(f"farkas solve on afiro: {ours:.3f} s, {ours / bare:.2f} times `import numpy`")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", default="large")
    files = [row["path"] for row in instances(parser.parse_args().folder)]
    files = sorted(files, key=lambda path: -path.stat().st_size)[:LARGEST]
    with tempfile.TemporaryDirectory() as folder:
        real = [Path(folder, path.name.split(".")[0]) for path in files]
        made = [Path(folder, f"random-{columns}") for columns in SIZES]
        with ProcessPoolExecutor(1) as writer:
            list(writer.map(write_unpacked, files, real))
            list(writer.map(write_random, SIZES, made))
        for suffix in (".mps", ".lp"):
            compare([stem.with_suffix(suffix) for stem in real])
            times = compare([stem.with_suffix(suffix) for stem in made])
            ours, theirs = (large / small for small, large in times)
            print(f"ten times the size takes {ours:.1f} times as long, and HiGHS {theirs:.1f}\n")
    start_up(instances("netlib", ["afiro"])[0]["path"])


if __name__ == "__main__":
    main()
