"""Products of a problem's matrix with dense vectors."""

import cython

from farkas.lp.problem import Problem
from farkas.native.arrays import Floats, View, floats


def activities(problem: Problem, x: Floats) -> Floats:
    """A x."""
    product = floats(problem.num_rows)
    scatter(problem.start, problem.index, problem.value, x, product)
    return product


def column_prices(problem: Problem, y: Floats) -> Floats:
    """A'y."""
    product = floats(problem.num_columns)
    gather(problem.start, problem.index, problem.value, y, product)
    return product


def scatter(start: View, index: View, value: View, x: View, product: View) -> None:
    with cython.nogil:
        for j in range(x.shape[0]):
            if x[j] != 0.0:
                for k in range(start[j], start[j + 1]):
                    product[index[k]] += value[k] * x[j]


def gather(start: View, index: View, value: View, y: View, product: View) -> None:
    with cython.nogil:
        for j in range(product.shape[0]):
            total = 0.0
            for k in range(start[j], start[j + 1]):
                total += value[k] * y[index[k]]
            product[j] = total
