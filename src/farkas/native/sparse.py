"""Turning a compressed sparse matrix from columns to rows, or back."""

import numpy as np

from farkas.native.arrays import Floats, Ints, View, ints


def transpose(start: View, index: View, value: View, size: int) -> tuple[Ints, Ints, Floats]:
    """Start, index and value of the other form, whose `size` lines have ascending indices."""
    new_start = ints(size + 1)
    new_index = np.empty(len(index), np.int32)
    new_value = np.empty(len(index))
    for k in range(len(index)):
        new_start[index[k]] += 1
    for line in range(size):
        new_start[line + 1] += new_start[line]
    for line in range(len(start) - 2, -1, -1):
        for k in range(start[line], start[line + 1]):
            new_start[index[k]] -= 1
            new_index[new_start[index[k]]] = line
            new_value[new_start[index[k]]] = value[k]
    return np.asarray(new_start), np.asarray(new_index), np.asarray(new_value)
