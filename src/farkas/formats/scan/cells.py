"""Cutting a text into rows and cells, and reading many cells at once. A cell is a span of bytes."""

import numpy as np

from farkas.formats.scan.number_table import NumberTable
from farkas.formats.scan.words import Words
from farkas.native.arrays import Ints, View, ints

BLANK = ord(" ")
NEWLINE = ord("\n")
COMMENT = ord("#")


class Cutter:
    """Row r has the cells from `start[r]` to `start[r + 1]`. Rows with no text are left out."""

    def __init__(self, data: bytes, separator: int) -> None:
        """Any run of blanks separates if `separator` is a blank, and # then starts a comment."""
        self.text: View = data
        self.separator = separator
        lines = data.count(b"\n") + 1
        most = len(data) // 2 + 1 if separator == BLANK else data.count(separator) + lines
        self.begin: View = np.empty(most, dtype=np.int32)
        self.end: View = np.empty(most, dtype=np.int32)
        self.start: View = ints(lines + 1)
        self.cells = self.rows = 0

    def cut(self) -> tuple[Ints, Ints, Ints]:
        """`start`, and where each cell begins and ends."""
        begin = 0
        for at in range(len(self.text) + 1):
            if at == len(self.text) or self.text[at] == NEWLINE:
                self.cut_line(begin, at)
                begin = at + 1
        start = np.array(self.start[: self.rows + 1])
        return start, np.array(self.begin[: self.cells]), np.array(self.end[: self.cells])

    def cut_line(self, begin: int, end: int) -> None:
        if self.separator == BLANK:
            self.cut_at_blanks(begin, end)
        else:
            self.cut_at_separators(begin, end)
        first = self.start[self.rows]
        while self.cells > first and self.begin[self.cells - 1] == self.end[self.cells - 1]:
            self.cells -= 1
        if self.cells > first:
            self.rows += 1
            self.start[self.rows] = self.cells

    def cut_at_blanks(self, at: int, end: int) -> None:
        while at < end and self.text[at] != COMMENT:
            begin = at
            while at < end and self.text[at] > BLANK:
                at += 1
            if at > begin:
                self.add(begin, at)
            at += 1

    def cut_at_separators(self, begin: int, end: int) -> None:
        for at in range(begin, end + 1):
            if at == end or self.text[at] == self.separator:
                self.add(begin, at)
                begin = at + 1

    def add(self, begin: int, end: int) -> None:
        while begin < end and self.text[begin] <= BLANK:
            begin += 1
        while begin < end and self.text[end - 1] <= BLANK:
            end -= 1
        self.begin[self.cells], self.end[self.cells] = begin, end
        self.cells += 1


def distinct_words(data: bytes, begin: View, end: View) -> tuple[list[str], Ints]:
    """The texts of the cells in the order of their first sighting, and each cell's among them."""
    words, numbers = Words(data), ints(len(begin))
    for k in range(len(begin)):
        numbers[k] = words.intern(begin[k], end[k])
    return words.strings(), np.asarray(numbers)


def number_codes(table: NumberTable, begin: View, end: View, blank: int) -> Ints:
    """The code of each cell's number, or `blank` for an empty cell."""
    numbers = ints(len(begin), blank)
    for k in range(len(begin)):
        if begin[k] < end[k]:
            numbers[k] = table.code(begin[k], end[k])
    return np.asarray(numbers)
