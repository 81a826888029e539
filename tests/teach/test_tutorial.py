"""The tutorial's terminal sessions are what the product gives today."""

import re
import shlex
import shutil
from pathlib import Path

from tests.support.cli import run
from tests.support.data import ROOT

SESSION = re.compile(r"^```console\n\$ (.*?)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def test_each_command_prints_what_the_tutorial_shows(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    sessions = SESSION.findall((ROOT / "docs" / "tutorial.md").read_text("utf-8"))
    assert sessions
    for command, shown in sessions:
        program, *arguments = shlex.split(command)
        assert shown == (Path(*arguments).read_text() if program == "cat" else run(*arguments).out)
