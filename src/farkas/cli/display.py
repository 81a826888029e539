"""Numbers, tables and live progress on a terminal. Users' text is printed, never interpreted."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from typing import TYPE_CHECKING

from farkas.formats.terminal import pad, printable, width

if TYPE_CHECKING:
    from farkas.model.monitor import Progress

Cell = str | Fraction | float | int | None

SHORT_TABLE = 20
"""Rows shown without `--all`."""
LONGEST_FRACTION = 10**18
"""With a larger numerator or denominator, a fraction is shown as a decimal."""


def cell_text(value: Cell) -> str:
    """Floats to ten digits, fractions as they are while they are readable, None as a dash."""
    if value is None:
        return "-"
    if isinstance(value, str):
        return printable(value)
    if isinstance(value, float):
        whole = value.is_integer() and abs(value) < 1e15
        return str(int(value)) if whole else f"{value:.10g}"
    if max(abs(value.numerator), value.denominator) < LONGEST_FRACTION:
        return str(value)
    from decimal import Context

    return f"~{Context(prec=10).divide(int(value.numerator), int(value.denominator)):g}"


def print_facts(facts: Sequence[tuple[str, Cell]]) -> None:
    """Print one labelled value to a line, leaving out those that are None."""
    known = [(label, value) for label, value in facts if value is not None]
    indent = max((len(label) for label, _ in known), default=0)
    for label, value in known:
        print(f"{label:<{indent}}  {cell_text(value)}")


def print_table(
    header: Sequence[str], rows: Sequence[Sequence[Cell]], show_all: bool = False
) -> None:
    """Print a blank line and a table, with text to the left and numbers to the right."""
    if not rows:
        return
    shown = rows if show_all else rows[:SHORT_TABLE]
    is_text = [all(isinstance(row[k], str) for row in shown) for k in range(len(header))]
    lines = [[cell_text(cell) for cell in row] for row in (header, *shown)]
    widths = [max(map(width, column)) for column in zip(*lines, strict=True)]
    print()
    for line in lines:
        print("  ".join(map(pad, line, widths, is_text)).rstrip())
    if len(shown) < len(rows):
        print(f"... and {len(rows) - len(shown):,} more; --all shows them")


@contextmanager
def live_progress() -> Iterator["Callable[[Progress], None] | None"]:
    """A `progress` callback that keeps one line of standard error current; None off a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    shown = 0

    def show(text: str) -> None:
        nonlocal shown
        text = text[: (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1]
        print(f"\r{text:<{shown}}\r", end="", file=sys.stderr, flush=True)
        shown = len(text)

    try:
        yield lambda progress: show(progress_text(progress))
    finally:
        if shown:
            show("")


def progress_text(progress: "Progress") -> str:
    parts = [f"{progress.seconds:.1f} s", progress.stage]
    if progress.nodes is not None:
        parts.append(f"{progress.nodes:,} nodes")
    elif progress.iterations:
        parts.append(f"{progress.iterations:,} iterations")
    if progress.objective is not None:
        parts.append(f"objective {progress.objective:.8g}")
    if progress.bound is not None:
        parts.append(f"bound {progress.bound:.8g}")
    return "  ".join(parts)
