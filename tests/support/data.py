"""The models that tests run on: our own small ones, and the public sets where they are present."""

import csv
import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
OWN = ROOT / "tests" / "data"
PUBLIC = Path(os.environ.get("FARKAS_DATA", ROOT.parent / "shared" / "data"))


def cases(name, keep=lambda row: True):
    """One pytest parameter for each row of a set's expected.tsv, with the file under "path"."""
    folder = OWN / name if (OWN / name).is_dir() else PUBLIC / name
    if not folder.is_dir():
        skip = pytest.mark.skip(reason=f"the public set '{name}' is absent: set FARKAS_DATA")
        return [pytest.param(None, id=name, marks=skip)]
    with (folder / "expected.tsv").open(newline="") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    rows = [row | {"path": folder / row["file"]} for row in rows]
    return [pytest.param(row, id=row["file"]) for row in rows if keep(row)]
