"""`farkas convert`: write a model in another format or form."""

from typing import Annotated

import typer

from farkas.cli.options import ModelFile
from farkas.formats.programs import Format, read, write

Output = Annotated[
    str,
    typer.Argument(
        metavar="OUTPUT",
        help="A file ending in .lp or .mps, then perhaps .gz, .bz2 or .xz; - is standard output.",
    ),
]
FormatName = Annotated[
    Format | None, typer.Option("--format", help="The format, whatever the suffix of OUTPUT.")
]


def convert(path: ModelFile, output: Output, format: FormatName = None) -> None:
    """Write a model in another format. No name or number is lost."""
    write(read(path), output, format)
