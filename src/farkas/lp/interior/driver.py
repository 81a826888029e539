"""The interior-point method as a whole: plan, follow the path, cross over, and clean up.

A path that leads nowhere shows that there may be no optimum. Unless its iterates prove the problem
infeasible, the problem of least violation is solved next, by the same method.
"""

from collections.abc import Generator, Iterator
from dataclasses import replace
from math import inf
from typing import NamedTuple, TypeVar

import numpy as np

from farkas.lp.interior.crossover import crossover_steps
from farkas.lp.interior.guess import Guess
from farkas.lp.interior.path import DIVERGING, Path
from farkas.lp.interior.plan import Plan, plan_in_steps
from farkas.lp.interior.rays import Elastic, farkas_vector, improving_ray
from farkas.lp.problem import Answer, Problem
from farkas.lp.simplex.driver import simplex_steps
from farkas.lp.steps import Step, Steps, finish
from farkas.model.monitor import Monitor
from farkas.native.arrays import Floats

Result = TypeVar("Result")


def solve_interior(problem: Problem, monitor: Monitor) -> Answer:
    """Solve a scaled problem, on one thread. An optimum is a vertex, and comes with its basis."""
    return finish(interior_steps(problem), monitor)


def interior_steps(problem: Problem, plan: Plan | None = None) -> Steps:
    """`plan` saves the ordering, if `estimate` or `plan_in_steps` has been asked already."""
    return InteriorSolve().solve(problem, plan)


def estimate(problem: Problem, most_work: float = inf) -> Plan | None:
    """The plan, whose `work` predicts that of a solve; None if that would exceed `most_work`.

    Finding out takes a small share of `most_work`, and does not load BLAS.
    """
    steps = plan_in_steps(problem, most_work)
    try:
        while True:
            next(steps)
    except StopIteration as end:
        plan: Plan | None = end.value
        return plan


class Iterate(NamedTuple):
    """`mu` is the mean product of slack and multiplier. Early iterates need not be feasible."""

    x: Floats
    y: Floats
    mu: float


def iterates(problem: Problem) -> Iterator[Iterate]:
    """The starting point and the point after each iteration, up to where crossover would begin."""
    plan = estimate(problem)
    if plan is None:
        return
    path = Path(plan)
    steps, point = path.start(), path.point
    while True:
        list(steps)
        yield Iterate(np.array(point.v[: problem.num_columns]), np.array(point.y), point.mu)
        if path.is_over:
            return
        steps = path.advance()


class Ending(NamedTuple):
    """What a path left behind: at most one of these."""

    guess: Guess | None = None
    farkas_vector: Floats | None = None
    ray: Floats | None = None


class InteriorSolve:
    """Keeps the count of iterations and pivots across the stages."""

    def __init__(self) -> None:
        self.iterations = 0

    def solve(self, problem: Problem, plan: Plan | None) -> Steps:
        plan = plan or (yield from plan_in_steps(problem))
        if plan is None:  # The factor would not fit in memory.
            return (yield from simplex_steps(problem))
        ending = yield from self.counted(follow(plan))
        del plan
        if ending.farkas_vector is not None:
            answer = Answer("infeasible", y=ending.farkas_vector)
        elif ending.guess is not None:
            answer = yield from self.find_vertex(problem, ending.guess)
        else:
            answer = yield from self.settle_feasibility(problem, ending.ray)
        return replace(answer, iterations=self.iterations, method="ipm")

    def find_vertex(self, problem: Problem, guess: Guess | None) -> Steps:
        basis = (
            None if guess is None else (yield from self.counted(crossover_steps(problem, guess)))
        )
        return (yield from self.pivot(simplex_steps(problem, "dual", basis)))

    def settle_feasibility(self, problem: Problem, ray: Floats | None) -> Steps:
        elastic = Elastic(problem)
        plan = yield from plan_in_steps(elastic.problem)
        ending = Ending() if plan is None else (yield from self.counted(follow(plan)))
        least = yield from self.find_vertex(elastic.problem, ending.guess)
        basis = None if least.basis is None else elastic.original_basis(least.basis)
        if least.y is not None and (y := farkas_vector(problem, least.y)) is not None:
            return Answer("infeasible", y=y, basis=basis)
        if ray is None:
            return (yield from self.pivot(simplex_steps(problem, "primal", basis)))
        costless = replace(problem, cost=np.zeros_like(problem.cost))
        answer = yield from self.pivot(simplex_steps(costless, "primal", basis))
        return (
            replace(answer, outcome="unbounded", y=None, ray=ray)
            if answer.outcome == "optimal"
            else answer
        )

    def pivot(self, steps: Steps) -> Steps:
        before = self.iterations
        answer = yield from self.counted(steps)
        self.iterations = before + answer.iterations
        return answer

    def counted(self, steps: Generator[Step, None, Result]) -> Generator[Step, None, Result]:
        """Run a stage whose own count of iterations starts at 0."""
        before = self.iterations
        try:
            while True:
                step = next(steps)
                self.iterations = before + step.iterations
                yield step._replace(iterations=self.iterations)
        except StopIteration as end:
            result: Result = end.value
            return result


def follow(plan: Plan) -> Generator[Step, None, Ending]:
    path = Path(plan)
    point = path.point
    yield from path.start()
    while not path.is_over:
        yield from path.advance()
        if path.guess is None and (path.overrun > DIVERGING or path.is_over):
            y = farkas_vector(plan.problem, point.y, path.stepper.direction.y)
            if y is not None:
                return Ending(farkas_vector=y)
            if (ray := improving_ray(plan.problem, path)) is not None:
                return Ending(ray=ray)
    return Ending(path.guess)
