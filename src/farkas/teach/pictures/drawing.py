"""Whole figures. Importing this module imports Matplotlib."""

import io
import re
from typing import IO, Any

import numpy as np
from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from farkas.teach.pictures import lattice, plane, space, style
from farkas.teach.pictures.scene import Route, Scene, as_floats, label
from farkas.teach.simplex.record import Run
from farkas.teach.story.document import cell

_UNDATED: dict[str, Any] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}
_REPEATABLE: dict[Any, Any] = {"svg.hashsalt": "farkas", "pdf.fonttype": 42}


def picture(scene: Scene, route: Route, staged: bool = False) -> Figure:
    """The region and the route. If `staged`, with the marks that a page shows one at a time."""
    axes = (plane if len(scene.variables) == 2 else space).draw(scene, route)
    axes.set_title(scene.title(), wrap=True, pad=18)
    style.mark_optimum(axes, scene)
    if route.corners:
        style.draw_ray(axes, scene)
    if staged:
        style.mark_stages(axes, route.points)
    elif scene.run.form.program.integer.any():
        lattice.draw(axes, scene)
    style.legend(axes)
    figure: Figure = axes.figure
    return figure


def progress(run: Run) -> Figure:
    """The model's objective after each pivot, for a model with no picture of its own."""
    figure = Figure(figsize=(6.6, 4.6), layout="constrained")
    axes = figure.add_subplot()
    objective = run.form.objective
    values = [(objective.constant + objective.terms.dot(t.point),) for t in run.tableaux]
    points = np.column_stack([np.arange(len(values)), as_floats(values)])
    style.draw_steps(axes, points, run.approach, "phase 2")
    style.mark_stages(axes, points)
    axes.set(title="The objective after each pivot", xlabel="pivots")
    axes.set(ylabel=label(cell(objective.name)))
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.spines[["top", "right"]].set_visible(False)
    axes.margins(0.08)
    style.legend(axes)
    return figure


def save(figure: Figure, file: IO[bytes], format: str) -> None:
    """The same figure always gives the same bytes."""
    with rc_context(_REPEATABLE):
        figure.savefig(file, format=format, dpi=150, metadata=_UNDATED[format])


def inline_svg(figure: Figure) -> str:
    """An `svg` element for an HTML page, which needs neither namespaces nor metadata."""
    file = io.BytesIO()
    save(figure, file, "svg")
    svg = file.getvalue().decode()
    svg = re.sub(r"<!--.*?-->|<metadata>.*?</metadata>", "", svg[svg.index("<svg") :], flags=re.S)
    return re.sub(r' xmlns(:xlink)?="[^"]*"', "", svg).replace("<svg", '<svg role="img"', 1)
