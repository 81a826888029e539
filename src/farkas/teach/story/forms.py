"""Three ways to write down one basis, with the coming pivot marked."""

from collections.abc import Callable

from farkas.teach.simplex.record import Choice
from farkas.teach.simplex.tableau import ONE, ZERO, Tableau
from farkas.teach.story.document import (
    Block,
    Grid,
    Text,
    cell,
    equations,
    formula,
    say,
    term_cells,
)


def dictionary(tableau: Tableau, choice: Choice | None) -> list[Block]:
    order = tableau.nonbasic
    sides = [(row.basic, row.value, row.terms.times(-ONE)) for row in tableau.rows]
    sides.append((tableau.objective.name, tableau.value, tableau.reduced_costs))
    lines = [
        [cell(name), formula("="), cell(value), *term_cells(terms, order, leading=False)]
        for name, value, terms in sides
    ]
    pivot = None
    if choice and choice.leaving:
        pivot = tableau.basis.index(choice.leaving), 4 + 2 * order.index(choice.entering)
    return [equations(lines, "rcr" + "cr" * len(order), (len(tableau.rows),), pivot)]


def full_tableau(tableau: Tableau, choice: Choice | None) -> list[Block]:
    order = tableau.variables
    sides = [(row.basic, row.value, row.terms) for row in tableau.rows]
    sides.append((tableau.objective.name, tableau.value, tableau.reduced_costs.times(-ONE)))
    lines = [[say("basis"), *map(cell, order), say("value")]]
    lines += [
        [cell(name), *(cell(terms[variable]) for variable in order), cell(value)]
        for name, value, terms in sides
    ]
    pivot = None
    if choice and choice.leaving:
        pivot = 1 + tableau.basis.index(choice.leaving), 1 + order.index(choice.entering)
    return [Grid(lines, "l|" + "r" * len(order) + "|r", rules=(1, len(lines) - 1), pivot=pivot)]


def revised(tableau: Tableau, choice: Choice | None) -> list[Block]:
    order = [equation.name for equation in tableau.equations]
    costs = tableau.objective.terms
    lines = [[say("basis"), formula("c_B"), *map(cell, order), formula("x_B")]]
    lines += [
        [
            cell(row.basic),
            cell(costs[row.basic]),
            *(cell(row.weights[e]) for e in order),
            cell(row.value),
        ]
        for row in tableau.rows
    ]
    lines.append([formula("y"), (), *(cell(tableau.prices[e]) for e in order), cell(tableau.value)])
    align, pivot = "l|r|" + "r" * len(order) + "|r", None
    if choice:
        column = [cell(row.terms[choice.entering]) for row in tableau.rows]
        for line, entry in zip(lines, [formula("d"), *column, ()], strict=True):
            line.append(entry)
        align += "|r"
        if choice.leaving:
            pivot = 1 + tableau.basis.index(choice.leaving), len(order) + 3
    return [Grid(lines, align, rules=(1, len(lines) - 1), pivot=pivot), _pricing(tableau)]


def _pricing(tableau: Tableau) -> Grid:
    order, costs, reduced = tableau.nonbasic, tableau.objective.terms, tableau.reduced_costs
    lines = [
        [say("nonbasic"), *map(cell, order)],
        [formula("c_j"), *(cell(costs[name]) for name in order)],
        [formula("y", "a_j"), *(cell(costs[name] - reduced[name]) for name in order)],
        [say("reduced cost"), *(cell(reduced[name]) for name in order)],
    ]
    return Grid(lines, "l|" + "r" * len(order), rules=(1, 3))


FORMS: dict[str, Callable[[Tableau, Choice | None], list[Block]]] = {
    "dictionary": dictionary,
    "tableau": full_tableau,
    "revised": revised,
}

HOW_TO_READ: dict[str, Text] = {
    "dictionary": say(
        "A dictionary gives the basic variables and the objective in terms of the nonbasic "
        "variables, which are at {}.",
        ZERO,
    ),
    "tableau": say(
        "Each row of a tableau is an equation, solved for its basic variable. The last is the "
        "objective with all variables moved to the left, so it holds the negated reduced costs."
    ),
    "revised": say(
        "The revised method keeps only the inverse {} of the basis, shown with a column for each "
        "equation. From it come the values {}, the prices {}, the reduced costs {} and the "
        "entering column {}. The objective stands below the values.",
        formula("B^-1"),
        formula("x_B", "=", "B^-1", "b"),
        formula("y", "=", "c_B", "B^-1"),
        formula("c_j", "-", "y", "a_j"),
        formula("d", "=", "B^-1", "a_j"),
    ),
}
