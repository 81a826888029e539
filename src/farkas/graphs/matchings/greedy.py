"""A maximal matching: take each edge in turn if both its ends are still exposed."""

import numpy as np

from farkas.native.arrays import Ints, View, codes, ints


def maximal_matching(size: int, tail: View, head: View, order: View) -> Ints:
    """The edges taken, when they are offered in the given order."""
    matched, chosen, count = codes(size), ints(size // 2), 0
    for k in range(len(order)):
        u, v = tail[order[k]], head[order[k]]
        if u != v and not matched[u] and not matched[v]:
            matched[u] = matched[v] = True
            chosen[count] = order[k]
            count += 1
    return np.asarray(chosen)[:count]
