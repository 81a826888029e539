"""An estimate of the least eigenvalue of a sparse symmetric matrix whose norm is at most 2.

The eigenvalues cluster at the low end, where ARPACK would take long to converge or give nothing.
A fixed number of Lanczos steps gives a value that is too high by an amount that can be guessed.
"""

import numpy as np

from farkas.native.arrays import Floats, Ints, floats

STEPS = 160
EDGE_WORK = 8 * STEPS
CUBES_PER_WORK = 15
"""LAPACK takes the cube of the size over this, which is less for small and for dense matrices."""
BREAKDOWN = 1e-10
RESOLUTION = 2e-4
"""Of eigenvalues in a cluster, after that many steps."""


def work(size: int, edges: int) -> float:
    return min(size**3 / CUBES_PER_WORK, EDGE_WORK * (edges + size))


def least_eigenvalue(
    diagonal: Floats, tail: Ints, head: Ints, entries: Floats
) -> tuple[float, float]:
    """The estimate, and about how far the truth may lie below it."""
    size = len(diagonal)
    if size**3 / CUBES_PER_WORK <= work(size, len(tail)):
        matrix = np.diag(diagonal)
        matrix[tail, head] = matrix[head, tail] = entries
        return float(np.linalg.eigvalsh(matrix).min(initial=0.0)), 0.0
    rows, columns = (np.concatenate(ends).astype(np.intp) for ends in ((tail, head), (head, tail)))
    entries = np.tile(entries, 2)
    before, vector = floats(size), np.random.default_rng(0).standard_normal(size)
    tridiagonal = np.zeros((STEPS + 1, STEPS))
    length, steps = float(np.linalg.norm(vector)), 0
    while steps < STEPS and length > BREAKDOWN:
        vector = vector / length
        image = diagonal * vector + np.bincount(rows, entries * vector[columns], size)
        tridiagonal[steps, steps] = along = (image * vector).sum()
        before, vector = vector, image - along * vector - length * before
        tridiagonal[steps + 1, steps] = length = float(np.sqrt(np.square(vector).sum()))
        steps += 1
    early, late = (np.linalg.eigvalsh(tridiagonal[:k, :k])[0] for k in ((steps + 1) // 2, steps))
    return float(late), float(early - late) + RESOLUTION
