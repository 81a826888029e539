"""Sorting indices by a key, in place, with no allocation and without the GIL.

Ties go to the smaller index, so the result depends on nothing but the keys. It is a quicksort
whose pivot is drawn by a hash, so that no natural order of the input is a bad one.
"""

from farkas.native.arrays import View

SHORT_RUN = 12
"""Insertion sort is the faster up to this length."""


def sort_by_key(order: View, start: int, end: int, key: View) -> None:
    """Rearrange `order[start:end]` so that `key[order[k]]` ascends."""
    while end - start > SHORT_RUN:
        middle = partition(order, start, end, key)
        if middle - start < end - middle:  # Recursing on the shorter side bounds the stack.
            sort_by_key(order, start, middle, key)
            start = middle + 1
        else:
            sort_by_key(order, middle + 1, end, key)
            end = middle
    insertion_sort(order, start, end, key)


def partition(order: View, start: int, end: int, key: View) -> int:
    """Move a pivot to its final place, with all that precede it on its left; return the place."""
    draw = start + end
    draw *= 1103515245  # Wraps, as unsigned C integers do.
    chosen = start + (draw >> 8) % (end - start)
    pivot = order[chosen]
    order[chosen] = order[end - 1]
    middle = start
    for k in range(start, end - 1):
        index = order[k]
        order[k] = order[middle]
        order[middle] = index
        middle += precedes(key[index], index, key[pivot], pivot)
    order[end - 1] = order[middle]
    order[middle] = pivot
    return middle


def insertion_sort(order: View, start: int, end: int, key: View) -> None:
    for k in range(start + 1, end):
        index = order[k]
        place = k
        while place > start and precedes(
            key[index], index, key[order[place - 1]], order[place - 1]
        ):
            order[place] = order[place - 1]
            place -= 1
        order[place] = index


def precedes(key: float, index: int, other_key: float, other_index: int) -> bool:
    return (key < other_key) | ((key == other_key) & (index < other_index))
