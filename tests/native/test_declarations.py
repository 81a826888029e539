import re

from tests.support.data import ROOT

SOURCE = ROOT / "src"


def test_modules_are_cimported_in_the_form_that_the_build_tracks():
    pattern = re.compile(r"^from (farkas[\w.]*) cimport", re.MULTILINE)
    untracked = [
        (path.name, package)
        for path in SOURCE.rglob("*.pxd")
        for package in pattern.findall(path.read_text())
        if (SOURCE / package.replace(".", "/")).is_dir()
    ]
    assert untracked == []
