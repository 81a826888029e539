"""Scaling by powers of two, which rounds nothing, so that absolute tolerances make sense."""

from dataclasses import dataclass, replace

import numpy as np

from farkas.lp.problem import Answer, Problem
from farkas.lp.scaling.balance import Balance
from farkas.lp.scaling.units import Units
from farkas.native.arrays import Floats, View

# No scale exceeds this many bits, so that no product of scales overflows.
WIDEST = 300


def _factors(bits: View) -> Floats:
    factors: Floats = np.exp2(np.minimum(np.maximum(bits, -WIDEST), WIDEST))
    return factors


@dataclass(frozen=True, eq=False)
class Scaling:
    """Entry (i, j) is multiplied by `rows[i] * columns[j]`, and cost j by `cost * columns[j]`."""

    rows: Floats
    columns: Floats
    cost: float

    @classmethod
    def of(cls, problem: Problem) -> "Scaling":
        balance = Balance(problem)
        balance.solve()
        balance.equilibrate()
        cost = Units(balance, problem).settle()
        return cls(_factors(balance.row), _factors(balance.column), float(_factors(cost)))

    @np.errstate(over="ignore", invalid="ignore")
    def apply(self, problem: Problem) -> Problem:
        value = self.columns.repeat(problem.start[1:] - problem.start[:-1])
        value *= self.rows.take(problem.index)
        value *= problem.value
        return Problem(
            problem.cost * (self.columns * self.cost),
            problem.lower / self.columns,
            problem.upper / self.columns,
            problem.row_lower * self.rows,
            problem.row_upper * self.rows,
            problem.start,
            problem.index,
            value,
            problem.offset * self.cost,
        )

    @np.errstate(over="ignore")
    def undo(self, answer: Answer) -> Answer:
        x, y, ray = answer.x, answer.y, answer.ray
        return replace(
            answer,
            x=None if x is None else x * self.columns,
            y=None if y is None else y * (self.rows / self.cost),
            ray=None if ray is None else ray * self.columns,
        )
