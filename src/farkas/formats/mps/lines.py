"""The lines of an MPS file, one at a time, split into fields.

Field k of the current line is `text[begin[k]:end[k]]`. Both layouts give the same fields, except
that a name left blank in columns 5-12 of the fixed layout gives an empty one.
"""

from farkas.native.arrays import View, ints

MAX_FIELDS = 7
"""One more than a line may have, so that a surplus is seen."""
BLANK = ord(" ")
"""Control characters, which come before it, are blanks too."""
NEWLINE = ord("\n")
LAYOUT = b" 11 22222222  33333333  44444444444444 55555555  6666666666666666666666 "
"""The field of each column. Numbers may overrun a little; columns from 73 on are card numbers."""

SECTIONS = frozenset(["ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "OBJSENSE", "OBJNAME"])
TITLED_SECTIONS = frozenset(["NAME", "QSECTION", "QCMATRIX", "CSECTION"])


class Lines:
    def __init__(self, data: bytes, fixed: bool) -> None:
        self.data = data
        self.text: View = data
        self.layout: View = LAYOUT
        self.fixed = fixed
        self.start = 0
        self.stop = -1
        self.count = 0
        self.aligned = MAX_FIELDS  # How many fields come before text that is in none.
        self.begin: View = ints(MAX_FIELDS)
        self.end: View = ints(MAX_FIELDS)

    def advance(self) -> bool:
        """Move to the next line that is neither blank nor a comment; False at the end."""
        while self.stop + 1 < len(self.text):
            self.start = self.stop + 1
            self.split_on_blanks()
            if self.count and not self.is_comment():
                return True
        self.count = 0
        return False

    def next_record(self) -> bool:
        """Move on, and tell whether the line still belongs to the same section."""
        if not self.advance() or self.is_header():
            return False
        if self.fixed:
            self.split_by_columns()
        return True

    def field(self, k: int) -> str:
        return self.data[self.begin[k] : self.end[k]].decode("utf-8")

    def rest(self, k: int) -> str:
        """The line from field k on."""
        return self.data[self.begin[k] : self.stop].decode().strip() if k < self.count else ""

    def is_header(self) -> bool:
        """Records are meant to be indented and headers not, but files do not always keep to it."""
        if self.count == 1 or self.begin[0] > self.start:
            return self.count == 1
        word = self.field(0).upper()
        return word in TITLED_SECTIONS or (self.count == 2 and word in SECTIONS)

    def is_comment(self) -> bool:
        first: int = self.begin[0]
        return self.text[first] in b"*" and (first == self.start or self.end[0] == first + 1)

    def split_on_blanks(self) -> None:
        at, size = self.start, len(self.text)
        self.count = 0
        while at < size and self.text[at] != NEWLINE:
            if self.text[at] <= BLANK or self.count == MAX_FIELDS:
                at += 1
                continue
            self.open_field(at)
            while at < size and self.text[at] > BLANK:
                at += 1
            self.end[self.count - 1] = at
        self.stop = at

    def split_by_columns(self) -> None:
        self.count, self.aligned = 0, MAX_FIELDS
        column, current = -1, 0
        for at in range(self.start, self.stop):
            column += self.text[at] & 0xC0 != 0x80  # A UTF-8 character takes one column.
            if column == len(self.layout):
                break
            if self.text[at] == BLANK:
                continue
            if self.layout[column] == BLANK or self.text[at] < BLANK:
                self.aligned = self.count
                break
            field = self.layout[column] - ord("0")
            if current < 2 < field:
                self.open_field(at)
            if field != current:
                self.open_field(at)
            current = field
            self.end[self.count - 1] = at + 1

    def open_field(self, at: int) -> None:
        self.begin[self.count] = at
        self.end[self.count] = at
        self.count += 1
