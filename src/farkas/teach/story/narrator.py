"""The whole run in sections. Each pivot is shown in the tableau from which it starts."""

from collections.abc import Iterator

from farkas.model.solution import Solution
from farkas.teach.simplex.record import Run, Step
from farkas.teach.story import ending, opening
from farkas.teach.story.document import Block, Section, say
from farkas.teach.story.forms import FORMS, HOW_TO_READ
from farkas.teach.story.pivots import explain

_TITLES = {
    "running": "Your move",
    "optimal": "Optimal",
    "infeasible": "Infeasible",
    "unbounded": "Unbounded",
    "cycling": "Cycling",
    "limit": "Too many pivots",
}


def narrate(run: Run, solution: Solution | None, form: str) -> list[Section]:
    sections = [opening.slack_form(run.form)]
    if run.phases[0].number == 1:
        sections.append(opening.phase_one(run, run.phases[0]))
    first, *others = _tableaux(run, solution, form)
    preface = HOW_TO_READ[form]
    if run.phases[0].number == 2:
        preface = say("The slacks are a feasible basis, so no phase 1 is needed. {}", preface)
    return [*sections, Section(first.title, [preface, *first.blocks]), *others]


def _tableaux(run: Run, solution: Solution | None, form: str) -> Iterator[Section]:
    count = 0
    for phase in run.phases:
        if phase is not run.phases[0]:
            last = run.phases[0].tableau
            blocks = FORMS[form](last, None) + opening.handover(run, phase)
            yield Section(say("End of phase 1"), blocks, count)
        for step in phase.steps:
            label = f"Pivot {count + 1}" + f" (phase {phase.number})" * (run.phases[0].number == 1)
            yield _pivot(label, step, form, count)
            count += 1
    blocks = FORMS[form](run.tableau, run.ray) + _conclusion(run, solution)
    yield Section(say(_TITLES[run.status]), blocks, count)


def _pivot(label: str, step: Step, form: str, stage: int) -> Section:
    title = label + ": {} enters, {} leaves" + ", degenerate" * step.degenerate
    blocks = FORMS[form](step.before, step.choice) + explain(step)
    return Section(say(title, step.entering, step.leaving), blocks, stage)


def _conclusion(run: Run, solution: Solution | None) -> list[Block]:
    if solution is None:
        return ending.cycling(run) if run.status == "cycling" else ending.unfinished(run)
    if run.status == "optimal":
        return ending.optimal(run, solution)
    return (ending.infeasible if run.status == "infeasible" else ending.unbounded)(run, solution)
