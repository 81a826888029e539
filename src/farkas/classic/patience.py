"""Patience sorting: each value goes on the first pile whose top it cannot follow.

The tops then ascend, so that pile is found by bisection, and no value on a pile can follow an
earlier one there. A value does follow the top of the pile before, as that was at the time.
"""

import numpy as np

from farkas.native.arrays import Ints, View, ints


def deal(ranks: View, strict: bool) -> tuple[Ints, Ints]:
    """The pile of each position, and the positions of a subsequence with one from every pile."""
    pile, previous, top = ints(len(ranks)), ints(len(ranks)), ints(len(ranks))
    count = 0
    for k in range(len(ranks)):
        low, high = 0, count
        while low < high:
            middle = (low + high) >> 1
            if ranks[top[middle]] + strict <= ranks[k]:
                low = middle + 1
            else:
                high = middle
        pile[k], previous[k], top[low] = low, top[max(low - 1, 0)], k
        count = max(count, low + 1)
    for k in range(count - 1, 0, -1):
        top[k - 1] = previous[top[k]]
    return np.asarray(pile), np.asarray(top)[:count]
