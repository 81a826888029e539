import os
import subprocess
import sys

import pytest

from tests.support.data import ROOT

OUT_OF_BOUNDS = """
from farkas.native.union_find import UnionFind

def test_that_asserts_nothing():
    UnionFind(1).find(5)
"""


@pytest.mark.skipif(os.environ.get("FARKAS_BUILD") != "checked", reason="for `make test-checked`")
def test_an_index_error_that_compiled_code_cannot_raise_fails_the_test(tmp_path):
    (tmp_path / "test_it.py").write_text(OUT_OF_BOUNDS)
    command = [sys.executable, "-m", "pytest", "-c", ROOT / "pyproject.toml", "test_it.py"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120)
    assert result.returncode == 1 and "IndexError" in result.stdout
