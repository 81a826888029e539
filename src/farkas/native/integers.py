"""Loops over vectors of wide integers. Call those that do arithmetic through `launch`."""

import numpy as np

from farkas.native import wide
from farkas.native.arrays import Codes, Floats, View, Wides, codes, floats

BITS = 8 * np.dtype(wide.dtype()).itemsize - 1
"""Of a C integer, without its sign."""


def zeros(size: int) -> Wides:
    return np.zeros(size, wide.dtype())


def pack(values: list[int]) -> Wides:
    result = zeros(len(values))
    out = wide.view(result)
    for i in range(len(values)):
        out[i] = values[i]
    return result


def unpack(vector: Wides) -> list[int]:
    x = wide.view(vector)
    return [x[i] for i in range(len(vector))]


def quotients(vector: Wides, divisor: float) -> Floats:
    x, out = wide.view(vector), floats(len(vector))
    for i in range(len(vector)):
        out[i] = x[i]
        out[i] /= divisor
    return np.asarray(out)


def magnitude(vector: Wides) -> int:
    """The largest absolute value."""
    x = wide.view(vector)
    least = greatest = wide.widen(0)
    for i in range(len(vector)):
        least, greatest = min(least, x[i]), max(greatest, x[i])
    return max(greatest, -least)


def signs(vector: Wides) -> Codes:
    x, out = wide.view(vector), codes(len(vector))
    for i in range(len(vector)):
        out[i] = (x[i] > 0) - (x[i] < 0)
    return np.asarray(out)


def compare(first: Wides, second: Wides) -> Codes:
    x, y, out = wide.view(first), wide.view(second), codes(len(first))
    for i in range(len(first)):
        out[i] = (x[i] > y[i]) - (x[i] < y[i])
    return np.asarray(out)


def total(vector: Wides) -> int:
    x, result = wide.view(vector), wide.widen(0)
    for i in range(len(vector)):
        result += x[i]
    return result


def dot(first: Wides, second: Wides) -> int:
    x, y, result = wide.view(first), wide.view(second), wide.widen(0)
    for i in range(len(first)):
        result += x[i] * y[i]
    return result


def combine(a: int, first: Wides, b: int, second: Wides, c: int) -> Wides:
    """a * first + b * second + c."""
    result = zeros(len(first))
    x, y, out = wide.view(first), wide.view(second), wide.view(result)
    for i in range(len(first)):
        out[i] = a * x[i] + b * y[i] + c
    return result


def multiples(counts: View, kinds: View, units: Wides) -> Wides:
    """counts[i] * units[kinds[i]]."""
    result = zeros(len(counts))
    unit, out = wide.view(units), wide.view(result)
    for i in range(len(counts)):
        out[i] = unit[kinds[i]] * wide.widen(counts[i])
    return result


def net_outflow(flows: Wides, tail: View, head: View, size: int) -> Wides:
    """For each vertex, the sum over the arcs that leave it, less that over the arcs that enter."""
    result = zeros(size)
    flow, out = wide.view(flows), wide.view(result)
    for arc in range(len(flows)):
        if flow[arc] != 0:
            out[tail[arc]] += flow[arc]
            out[head[arc]] -= flow[arc]
    return result


def reduced_signs(costs: Wides, potentials: Wides, tail: View, head: View) -> Codes:
    """For each arc, the sign of cost + potential[tail] - potential[head]."""
    cost, potential, out = wide.view(costs), wide.view(potentials), codes(len(costs))
    for arc in range(len(costs)):
        reduced = cost[arc] + potential[tail[arc]] - potential[head[arc]]
        out[arc] = (reduced > 0) - (reduced < 0)
    return np.asarray(out)


def cover_signs(weights: Wides, shares: Wides, tail: View, head: View) -> Codes:
    """For each edge, the sign of share[tail] + share[head] - weight."""
    weight, share, out = wide.view(weights), wide.view(shares), codes(len(weights))
    for edge in range(len(weights)):
        slack = share[tail[edge]] + share[head[edge]] - weight[edge]
        out[edge] = (slack > 0) - (slack < 0)
    return np.asarray(out)
