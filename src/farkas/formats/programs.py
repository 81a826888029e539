"""Linear and integer programs in files. The content tells the format, whatever the suffix."""

import re

from farkas.formats.text import PathLike, Source, read_source
from farkas.model.model import Model
from farkas.model.program import Program

MPS_START = re.compile(rb"\s*+(\*|(NAME|ROWS|OBJSENSE?|OBJNAME)(?!\S)(?![ \t]*[-+:]))", re.I)
COMMENT = re.compile(rb"/\*.*?(\*/|\Z)|(//|\\)[^\n]*", re.DOTALL)
SUBJECT_TO = re.compile(
    rb"(?im)^[ \t]*(subject[ \t]+to|such[ \t]+that|s\.?t\.?(?!\S)(?![ \t]*[-+<=>:;]))"
)
LP_SOLVE_SIGN = re.compile(rb"(?m);[ \t]*$|;\s|\A\s*+(?i:max|min)\w*[ \t]*:")


def read(path: PathLike) -> Model:
    """Read a model in MPS, CPLEX LP or lp_solve format; "-" is standard input.

    The file may be compressed with gzip, bzip2 or xz. Raises `InputError` with the file, the line
    and the cause, and warns with `FarkasWarning` where solvers read the same text differently.
    """
    return Model.from_program(read_program(path))


def read_program(path: PathLike) -> Program:
    return parse_program(read_source(path))


def parse_program(source: Source) -> Program:
    if not source.data or source.data.isspace():
        raise source.error("the file is empty; expected a model in MPS or LP format", 1)
    if MPS_START.match(source.data):
        from farkas.formats.mps.reader import read_mps

        return read_mps(source, {})
    from farkas.formats.lp.reader import read_cplex, read_lp_solve

    return (read_lp_solve if is_lp_solve(source.data) else read_cplex)(source, {})


def is_lp_solve(data: bytes) -> bool:
    """Statements end in semicolons, and no line starts with Subject To."""
    if data[:4096].lstrip().startswith((b"/*", b"//")):
        return True
    if b";" not in data:
        return False
    bare = COMMENT.sub(b" ", data)
    return not SUBJECT_TO.search(bare) and LP_SOLVE_SIGN.search(bare) is not None
