"""Tables as spreadsheets and scripts save them: separated by commas, semicolons, tabs or blanks.

Quotes, empty rows and columns, comment lines, Excel's `sep=` line and a title above the table are
all dealt with here. Whether the first row is a header is for the caller to say.
"""

import csv
import io
import re
from collections import Counter
from dataclasses import replace

import numpy as np

from farkas.formats.table import Table
from farkas.formats.text import Source

SEPARATORS = "\t;,|"
"""In order of preference: a file with semicolons often has decimal commas too."""
UNQUOTED = "\x1f"
"""The separator once quotes are gone; no cell holds it."""
SAMPLE_BYTES = 2**16
MAX_TITLE_ROWS = 20
COMMENT_MARKS = "#%"
BLANK_SEPARATED = re.compile(r"""[^\s,;|"]+\s+[^\s,;|"]+(\s+[+-]?[\d.]+(,\d+)?)+""")


def read_table(source: Source) -> Table:
    """The rows from the header, or the first record, on; the first column is not empty."""
    separator = find_separator(source)
    if separator != " " and b'"' in source.data:
        table = Table.cut(unquoted(source, separator), UNQUOTED)
    else:
        table = Table.cut(source, separator)
    if separator == ";":
        table = replace(table, cells=replace(table.cells, decimal_comma=True))
    return without_margin(without_title(without_comments(table)))


def find_separator(source: Source) -> str:
    if declared := re.match(rb'"?sep=([\t -~])"?\s*\n', source.data, re.IGNORECASE):
        return declared[1].decode()
    sample = source.data[:SAMPLE_BYTES].decode(errors="ignore").split("\n")
    lines = [line for line in sample if line.strip() and line.strip()[0] not in COMMENT_MARKS]
    lines = [re.sub(r'"[^"]*"|\{.{0,500}\}|\s#\s.*', "_", line) for line in lines]
    for separator in SEPARATORS:
        holding = [line for line in lines if separator in line]
        if separator == "," and all(BLANK_SEPARATED.fullmatch(line.strip()) for line in holding):
            continue
        if separator == "\t" and mixes_tabs_and_blanks(lines):
            continue
        if 2 * len(holding) >= len(lines) > 0:
            return separator
    return " "


def mixes_tabs_and_blanks(lines: list[str]) -> bool:
    """Whether tabs only align cells, which is so when they do not cut all lines alike."""
    tabs = {line.strip().count("\t") for line in lines}
    return len({len(line.split()) for line in lines}) == 1 and (len(tabs) > 1 or tabs == {0})


def unquoted(source: Source, separator: str) -> Source:
    """The same cells on the same lines, with no quotes, and separated by UNQUOTED."""
    text = io.StringIO(source.text.replace(UNQUOTED, " "))
    reader = csv.reader(text, delimiter=separator, skipinitialspace=True)
    lines = []
    try:
        for row in reader:
            line = UNQUOTED.join(row)
            breaks = line.count("\n")
            if breaks and text.tell() == len(source.text) and source.data.count(b'"') % 2:
                raise source.error("a quote is never closed", reader.line_num - breaks + 1)
            lines.append(line.replace("\n", " ") + "\n" * breaks)
    except csv.Error as error:
        raise source.error(f"{error}; is a quote left open?", len(lines) + 1) from None
    return Source(source.name, "\n".join(lines).encode(), source.notify)


def without_comments(table: Table) -> Table:
    """A row such as `#12,#13,5` is data; `# from,to` and a row of one cell are comments."""
    comment = table.starts_with(COMMENT_MARKS)
    if table.separator != " " and comment.any():
        data = table.cells.source.data + b" "
        after_mark = np.frombuffer(data, np.uint8)[table.cells.begin[table.first] + 1]
        comment &= (table.widths == 1) | np.isin(after_mark, list(b" #%"))
    return table[~comment]


def without_title(table: Table) -> Table:
    """Drop leading rows of a single cell, and leading lines of words that are no header."""
    usual = Counter(table.widths[-1000:].tolist()).most_common(1)
    for r in range(min(len(table), MAX_TITLE_ROWS)):
        row = [cell for cell in table.row(r) if cell]
        prose = table.separator == " " and len(row) != usual[0][0] and not row[-1][-1].isdigit()
        if len(row) > 1 and not (prose and "{" not in "".join(row)):
            return table[r:]
    return table


def without_margin(table: Table) -> Table:
    """Drop the empty columns on the left."""
    if not len(table) or table.row(0)[0]:
        return table
    filled = np.flatnonzero(~table.cells.blank())
    margin = int((filled[np.searchsorted(filled, table.first)] - table.first).min())
    return table.skipping(margin)
