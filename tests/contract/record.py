"""Add what is new to the recorded contract: python -m tests.contract.record

It never changes or removes a line. A member of a class is recorded once the manual mentions it.
"""

import json
import re
import tempfile
from pathlib import Path

import farkas
from tests.contract.surface import surface
from tests.support.cli import run
from tests.support.data import OWN, ROOT
from tests.support.samples import CALLS, SAMPLES

PUBLIC = OWN / "contract" / "public.txt"
CERTIFICATES = OWN / "contract" / "certificates.jsonl"


def recorded_lines():
    return set(PUBLIC.read_text("utf-8").splitlines())


def recorded_certificates():
    """Each has a `name`, a `certificate`, and the `input`: the text of a file, or a list."""
    return [json.loads(line) for line in CERTIFICATES.read_text("utf-8").splitlines()]


def documented_words():
    pages = "".join(page.read_text("utf-8") for page in (ROOT / "docs").glob("*.md"))
    return set(re.findall(r"[`.](\w+)", pages))


def certified(name, folder):
    if name in CALLS:
        function, given = CALLS[name]
        certificate = getattr(farkas, function)(given).certificate
    else:
        command, given = SAMPLES[name]
        (folder / "input").write_text(given, "utf-8")
        assert run(*command.split(), folder / "input", "--certificate", folder / "proof").code == 0
        certificate = json.loads((folder / "proof").read_text("utf-8"))
    return {"name": name, "certificate": certificate, "input": given}


def main():
    known = {case["name"] for case in recorded_certificates()}
    with tempfile.TemporaryDirectory() as folder:
        lines = recorded_lines() | surface(Path(folder), documented_words().__contains__)
        cases = [certified(name, Path(folder)) for name in SAMPLES | CALLS if name not in known]
    PUBLIC.write_text("".join(f"{line}\n" for line in sorted(lines)), "utf-8", newline="\n")
    with CERTIFICATES.open("a", encoding="utf-8", newline="\n") as file:
        file.writelines(f"{json.dumps(case)}\n" for case in cases)


if __name__ == "__main__":
    main()
