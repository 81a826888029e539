"""Which algorithm solves a scaled and presolved problem."""

from farkas.lp.problem import Problem
from farkas.lp.simplex.driver import simplex_steps
from farkas.lp.steps import Steps
from farkas.model.errors import UnsupportedError
from farkas.model.options import Options


def method_steps(problem: Problem, options: Options) -> Steps:
    if options.method == "primal":
        return simplex_steps(problem, "primal")
    if options.method in ("dual", "auto"):
        return simplex_steps(problem, "dual")
    if options.method == "ipm":
        from farkas.lp.interior.driver import interior_steps

        return interior_steps(problem)
    if options.method == "ellipsoid":
        from farkas.lp.ellipsoid.driver import ellipsoid_steps

        return ellipsoid_steps(problem)
    raise UnsupportedError(f"the method {options.method!r} is not available")
