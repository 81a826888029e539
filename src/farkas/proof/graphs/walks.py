"""The loops of the shortest-path checker."""

import numpy as np

from farkas.native import clib, integers, wide
from farkas.native.arrays import Flags, View, Wides, codes, ints

OPEN, CLIMBING, DONE = 0, 1, 2
TINY = 1e-300
"""Below this, the error of a float is not relative."""


def sums_from_root(parent: View, lengths: Wides, root: int) -> Wides | None:
    """For each vertex, the sum of `lengths` over it and its ancestors. A parent of -1 is none.

    None unless all chains of parents end at the root.
    """
    result, state, chain = integers.zeros(len(parent)), codes(len(parent)), ints(len(parent))
    length, total = wide.view(lengths), wide.view(result)
    state[root] = DONE
    for first in range(len(parent)):
        v, count = first, 0
        while state[v] == OPEN and parent[v] >= 0:
            state[v], chain[count] = CLIMBING, v
            v, count = parent[v], count + 1
        if count > 0 and state[v] != DONE:
            return None
        for k in range(count - 1, -1, -1):
            v = chain[k]
            total[v], state[v] = total[parent[v]] + length[v], DONE
    return result


def doubtful_arcs(tail: View, head: View, length: View, distance: View, error: float) -> Flags:
    """The arcs that floats, each within a relative `error`, cannot show to be no shortcut."""
    doubtful, least = codes(len(tail)), TINY if error else 0.0
    for arc in range(len(tail)):
        start, end = distance[tail[arc]], distance[head[arc]]
        margin = error * (clib.fabs(start) + clib.fabs(end) + clib.fabs(length[arc]))
        doubtful[arc] = not length[arc] - (end - start) - margin >= least
    return np.asarray(doubtful).view(bool)
