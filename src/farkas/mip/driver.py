"""Solve an integer program: its relaxation first, then the search, then any exact proof."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from farkas.lp.pipeline import solve_lp
from farkas.mip import solver
from farkas.mip.effort import Effort, Stop, Strategy
from farkas.mip.incumbent import FINEST_TOLERANCE, Incumbent
from farkas.mip.instance import Instance
from farkas.mip.presolve.integrality import with_implied_integers
from farkas.mip.presolve.tightening import with_rounded_sides
from farkas.mip.scaling import centred, integer_scaling, rounded_problem
from farkas.mip.solution import IntegerSolution
from farkas.model.errors import InputError
from farkas.model.monitor import Monitor
from farkas.model.numbers import Numbers, nearest_float
from farkas.model.options import DEFAULT_TOLERANCE, Options
from farkas.model.program import Program
from farkas.model.result import Proof
from farkas.model.solution import Solution
from farkas.native.arrays import Floats, floats

COURTESY_PROOF = 300_000
"""Nodes times entries that a tree for "infeasible" may take when none was asked for."""


@np.errstate(all="ignore")
def solve_mip(
    program: Program, options: Options, monitor: Monitor, strategy: Strategy | None = None
) -> IntegerSolution:
    """A time limit or Ctrl-C gives the best point so far, with a valid bound."""
    if options.method == "ellipsoid":
        raise InputError(
            "the ellipsoid method cannot solve an integer program; "
            "choose another method, or relax the model"
        )
    strategy = strategy or (Strategy() if options.presolve else Strategy(presolve_rounds=0))
    if options.tolerance < FINEST_TOLERANCE or program.is_extreme:
        options = replace(options, exact=True, tolerance=DEFAULT_TOLERANCE)
    relaxed = _relaxation(program, options, monitor)
    if relaxed.status == "optimal":
        solution = _optimize(program, relaxed, options, monitor, strategy)
    elif relaxed.status == "unbounded":
        solution = _unbounded_or_infeasible(program, relaxed, options, monitor, strategy)
    elif relaxed.status == "infeasible":
        solution = IntegerSolution(
            program=program,
            status="infeasible",
            proof=relaxed.proof,
            farkas_vector=relaxed.farkas_vector,
            notes=relaxed.notes,
        )
    else:
        solution = IntegerSolution(program=program, status="limit", proof="none")
    iterations = solution.iterations + relaxed.iterations
    return replace(
        solution, iterations=iterations, method="branch and cut", seconds=monitor.seconds
    )


def _relaxation(program: Program, options: Options, monitor: Monitor) -> Solution:
    inner = monitor.silent()
    inner.progress = lambda progress: monitor.report("relaxation", progress.iterations)
    try:
        return solve_lp(program.relaxed(), replace(options, start=None), inner)
    except KeyboardInterrupt:
        return Solution(program=program, status="limit", proof="none")


def _optimize(
    program: Program, relaxed: Solution, options: Options, monitor: Monitor, strategy: Strategy
) -> IntegerSolution:
    if program.is_extreme:  # The search would overflow, so the proof starts with no point.
        belief = IntegerSolution(
            program=program, status="infeasible", proof="none", relaxation=relaxed.objective
        )
    else:
        belief = _search(program, relaxed, options, monitor, strategy)
    if belief.status == "limit" or not (options.exact or belief.status == "infeasible"):
        return belief
    from farkas.mip.exact.driver import prove

    if not options.exact:
        return prove(belief, monitor, COURTESY_PROOF // (100 + len(program.index))) or belief
    unproved = replace(belief, status="feasible") if belief.x is not None else None
    return prove(belief, monitor) or unproved or replace(belief, status="limit", proof="none")


def _unbounded_or_infeasible(
    program: Program, relaxed: Solution, options: Options, monitor: Monitor, strategy: Strategy
) -> IntegerSolution:
    """With rational data, a program whose relaxation is unbounded is so too if it has a point."""
    aimless = replace(program, cost=Numbers(floats(program.num_columns)))
    level = replace(relaxed, objective=program.constant)
    found = _optimize(aimless, level, replace(options, gap=0.0), monitor, strategy)
    found = replace(found, program=program, objective=None, bound=None, relaxation=None)
    if found.x is None:
        return found
    proof: Proof = "exact" if found.proof == relaxed.proof == "exact" else "tolerance"
    return replace(found, status="unbounded", proof=proof, ray=relaxed.ray, tree=None)


def _search(
    program: Program, relaxed: Solution, options: Options, monitor: Monitor, strategy: Strategy
) -> IntegerSolution:
    """Branch and cut in floats."""
    assert relaxed.objective is not None
    original = Instance.of(rounded_problem(program), program.integer)
    if _has_no_room(original):
        return IntegerSolution(
            program=program, status="infeasible", proof="feasibility", relaxation=relaxed.objective
        )
    if strategy.presolve_rounds:
        original = with_implied_integers(original)
    scaling = integer_scaling(original)
    scaled = Instance.of(replace(scaling.apply(original.problem), offset=0.0), original.integer)
    incumbent = Incumbent(program, original, scaling, options.tolerance, monitor)
    sense = -1.0 if program.maximize else 1.0
    effort = Effort(incumbent, monitor, strategy, options.gap, sense)
    least = sense * nearest_float(relaxed.objective) - original.problem.offset
    effort.raise_bound(scaled, least * scaling.cost)
    notes: tuple[str, ...] = ()
    with suppress(Stop, KeyboardInterrupt):
        if options.start is not None:
            incumbent.offer(_starting_point(program, options.start))
            notes = () if incumbent.x is not None else ("The starting solution is not feasible.",)
        solver.solve(scaled, effort)
    return replace(_outcome(program, effort), relaxation=relaxed.objective, notes=notes)


def _has_no_room(instance: Instance) -> bool:
    """Whether some bounds or sides hold no integer, which endless branching might never show."""
    rows = with_rounded_sides(centred(instance.rows), instance.integer)
    problem = instance.problem
    return bool((problem.lower > problem.upper).any() or (rows.lower > rows.upper).any())


def _starting_point(program: Program, start: Solution) -> Floats:
    """By name. A column that the start lacks takes its value nearest to 0."""
    given = {} if start.x is None else dict(zip(start.program.column_names, start.x, strict=True))
    fallback = np.clip(0.0, np.ceil(program.lower.values), np.floor(program.upper.values))
    named = zip(program.column_names, fallback, strict=True)
    return np.array([nearest_float(given.get(name, value)) for name, value in named])


def _outcome(program: Program, effort: Effort) -> IntegerSolution:
    incumbent, finished = effort.incumbent, effort.is_closed()
    solution = IntegerSolution(
        program=program,
        status="infeasible" if finished else "limit",
        proof="feasibility" if finished else "none",
        bound=None if finished else effort.sense * effort.proved_bound(),
        nodes=effort.nodes,
        iterations=effort.iterations,
    )
    if incumbent.x is None:
        return solution
    objective = effort.sense * incumbent.objective + 0.0
    solution = replace(solution, proof="feasibility", objective=objective, x=incumbent.x)
    if finished:
        return replace(solution, status="optimal", bound=objective)
    return replace(solution, status="feasible")
