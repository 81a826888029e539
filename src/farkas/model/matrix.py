"""From entries in any order to a matrix stored by columns."""

import numpy as np

from farkas.native.arrays import Ints, Longs, ints


def group_entries(rows: Ints, columns: Ints) -> tuple[Longs, dict[int, Longs]]:
    """Sort entries by column, then row (which may be -1), and group those in the same place.

    Returns the first entry of each group and, by group, all entries of those with several.
    """
    places = (columns.astype(np.int64) << 32) + rows
    order = np.argsort(places, kind="stable")
    places = places[order]
    is_repeat = places[1:] == places[:-1]
    if not is_repeat.any():
        return order, {}
    edges = np.flatnonzero(np.concatenate(([True], ~is_repeat, [True])))
    several = np.flatnonzero(np.diff(edges) > 1).tolist()
    return order[edges[:-1]], {k: order[edges[k] : edges[k + 1]] for k in several}


def column_starts(columns: Ints, count: int) -> Ints:
    """Where each of `count` columns starts among entries in column order, and the last ends."""
    start = ints(count + 1)
    start[1:] = np.bincount(columns, minlength=count).cumsum()
    return start


def entry_columns(start: Ints) -> Ints:
    """The column of each entry: the inverse of `column_starts`."""
    return np.repeat(np.arange(len(start) - 1, dtype=np.int32), np.diff(start))
