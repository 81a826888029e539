"""Solving in tests: every answer also goes through the independent checker."""

from fractions import Fraction

import pytest

import farkas


def solve_checked(program, **options):
    model = farkas.Model.from_program(program)
    solution = farkas.solve(model, **options)
    verdict = farkas.check(model, solution.certificate)
    assert verdict, verdict
    return solution


def assert_matches(solution, status, objective):
    assert solution.status == status
    if status == "optimal":
        assert solution.objective == pytest.approx(float(Fraction(objective)), rel=1e-7, abs=1e-12)
