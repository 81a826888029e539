"""Arguments and flags that mean the same in every command."""

from typing import Annotated

import typer

ModelFile = Annotated[
    str,
    typer.Argument(
        metavar="MODEL",
        help="An MPS or LP file, which may be compressed; - is standard input.",
        show_default=False,
    ),
]
InputFile = Annotated[
    str,
    typer.Argument(
        metavar="FILE",
        help="The instance, which may be compressed; - is standard input.",
        show_default=False,
    ),
]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
CertificateFile = Annotated[
    str | None,
    typer.Option("--certificate", metavar="FILE", help="Write the proof, for `farkas check`."),
]
Exact = Annotated[
    bool,
    typer.Option("--exact", help="Prove the answer in rational arithmetic, with no tolerance."),
]
TimeLimit = Annotated[
    float | None, typer.Option("--time-limit", metavar="S", min=0, help="Stop after S seconds.")
]
Seed = Annotated[int, typer.Option("--seed", metavar="N", min=0, help="Seed of random choices.")]
ShowAll = Annotated[bool, typer.Option("--all", help="Print long tables in full.")]
