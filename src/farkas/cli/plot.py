"""`farkas plot`."""

from typing import Annotated

import typer

from farkas.cli.options import ModelFile
from farkas.cli.steps import PhaseOne, Rule
from farkas.teach.pictures import plotting
from farkas.teach.pictures.routes import ROUTES

Output = Annotated[
    str, typer.Argument(metavar="OUTPUT", help="A .png, .svg or .pdf file.", show_default=False)
]
Method = Annotated[
    str, typer.Option("--method", metavar="|".join(ROUTES), help="Whose route to draw.")
]


def plot(
    model: ModelFile,
    output: Output,
    method: Method = "primal",
    rule: Rule = "dantzig",
    phase1: PhaseOne = "artificial",
) -> None:
    """Draw a model in 2 or 3 variables, and a method's route."""
    plotting.plot(model, output, method=method, rule=rule, phase1=phase1)
