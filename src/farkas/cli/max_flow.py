"""`farkas max-flow`."""

from typing import Annotated

import typer

from farkas.cli.graphs import Capacity, GraphFile, Undirected, listing, print_flow, print_outcome
from farkas.cli.options import CertificateFile, Json, ShowAll
from farkas.cli.results import deliver
from farkas.graphs.flows import maximum


def max_flow(
    file: GraphFile,
    source: Annotated[
        str | None, typer.Option("--source", metavar="VERTEX", help="Unless the file names it.")
    ] = None,
    sink: Annotated[
        str | None,
        typer.Option("--sink", "--target", metavar="VERTEX", help="Unless the file names it."),
    ] = None,
    capacity: Capacity = "capacity",
    undirected: Undirected = False,
    certificate: CertificateFile = None,
    as_json: Json = False,
    show_all: ShowAll = False,
) -> int:
    """Find a maximum flow and a minimum cut."""
    directed = False if undirected else None
    result = maximum.max_flow(file, source, sink, capacity=capacity, directed=directed)

    def describe() -> None:
        cut, path = listing(result.cut, show_all), listing(result.path, show_all, " -> ")
        print_outcome(result, "value", [("source side", cut), ("unlimited path", path)])
        print_flow(result, show_all)

    return deliver(result, describe, as_json, certificate)
