"""Compile every module under src/ that has a .pxd file beside it, unless that begins with the
comment "# Declarations only".

FARKAS_CHECKED=1 builds with bounds checks on, for tests.
"""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

CHECKED = os.environ.get("FARKAS_CHECKED") == "1"
BUILD = "build/checked" if CHECKED else "build/fast"
JOBS = os.cpu_count() or 1
SHARED_UTILITIES = "farkas.native._cython"
DECLARATIONS_ONLY = "# Declarations only"
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": CHECKED,
    "initializedcheck": CHECKED,
    "wraparound": False,
    "annotation_typing": False,
    "cdivision": True,
    "infer_types": True,
    "auto_pickle": False,
}
# Fused multiply-add would round differently from one processor to the next, and would break
# the error-free sums that verification rests on.
GCC_FLAGS = ["-O3", "-g0", "-ffp-contract=off", "-fno-math-errno", "-fno-trapping-math"]
FLAGS = [] if sys.platform == "win32" else GCC_FLAGS


def extension(name: str, source: str) -> Extension:
    return Extension(name, [source], extra_compile_args=FLAGS, include_dirs=["src"])


def extensions() -> list[Extension]:
    sources = [
        declarations.with_suffix(".py")
        for declarations in sorted(Path("src").rglob("*.pxd"))
        if not declarations.read_text().startswith(DECLARATIONS_ONLY)
    ]
    return [
        extension(SHARED_UTILITIES, f"{BUILD}/_cython.c"),
        *(extension(".".join(s.with_suffix("").parts[1:]), s.as_posix()) for s in sources),
    ]


if __name__ == "__main__":
    Path(BUILD).mkdir(parents=True, exist_ok=True)
    setup(
        ext_modules=cythonize(
            extensions(),
            build_dir=BUILD,
            include_path=["src"],
            compiler_directives=DIRECTIVES,
            shared_utility_qualified_name=SHARED_UTILITIES,
            nthreads=JOBS,
            cache=os.environ.get("CYTHON_CACHE_DIR"),
        ),
        options={"build": {"build_base": BUILD}, "build_ext": {"parallel": JOBS}},
    )
