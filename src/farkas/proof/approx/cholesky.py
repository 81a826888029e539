"""Whether Cholesky's method runs to the end on a sparse symmetric matrix, in floating point.

Rows of few entries are eliminated first, many at a time, and LAPACK factorises what is left. That
is Cholesky's method in another order, so the usual bound on its backward error holds.
"""

from typing import Any

import numpy as np

from farkas.native.arrays import Flags, Floats, Ints
from farkas.proof.verdict import Rejection

MAX_DENSE = 4000
"""Rows left for LAPACK: about a second, and 400 MB."""
ALL_DENSE = 1500
"""Up to here, LAPACK takes less time than it does to load sparse matrices."""
MAX_FILL = 8_000_000
FLOPS_PER_ENTRY = 1000
"""A round of sparse elimination takes as long, for each entry, as this many dense operations."""


def factorizes(diagonal: Floats, tail: Ints, head: Ints, entries: Floats) -> bool:
    """Each entry stands on both sides of the diagonal, and no two share a place."""
    if len(diagonal) <= ALL_DENSE:
        matrix = np.diag(diagonal)
        matrix[tail, head] = matrix[head, tail] = entries
    else:
        rest = remainder(diagonal, tail, head, entries)
        if rest is None:
            return False
        if rest.shape[0] > MAX_DENSE:
            size = f"{rest.shape[0]:,} dense rows, and at most {MAX_DENSE:,} are verified"
            raise Rejection(f"the semidefinite bound needs {size}")
        matrix = rest.toarray()
    try:
        return bool(np.isfinite(np.linalg.cholesky(matrix).diagonal()).all())
    except np.linalg.LinAlgError:
        return False


def dense_rows(size: int, tail: Ints, head: Ints) -> int:
    """How many rows `factorizes` leaves to LAPACK, on a matrix with entries in these places."""
    if size <= ALL_DENSE:
        return size
    degree = np.bincount(tail, minlength=size) + np.bincount(head, minlength=size)
    return int(remainder(degree + 1.0, tail, head, -np.ones(len(tail))).shape[0])


def remainder(diagonal: Floats, tail: Ints, head: Ints, entries: Floats) -> Any:
    """The Schur complement after the sparse rows; None if a pivot is not positive."""
    from scipy import sparse

    size = len(diagonal)
    half = sparse.csr_matrix((entries, (tail, head)), shape=(size, size))
    matrix = (half + half.T + sparse.diags(diagonal)).tocsr()
    while (diagonal := matrix.diagonal()).size:
        if not (diagonal > 0).all():
            return None
        pivots = independent_rows(matrix)
        fill = np.square(np.diff(matrix.indptr)[pivots], dtype=float).sum()
        saving = float(pivots.sum()) * len(diagonal) ** 2
        if matrix.nnz + fill > MAX_FILL or saving < FLOPS_PER_ENTRY * matrix.nnz:
            break
        others = matrix[~pivots]
        factor = others[:, pivots] @ sparse.diags(1 / np.sqrt(diagonal[pivots]))
        matrix = (others[:, ~pivots] - factor @ factor.T).tocsr()
    return matrix


def independent_rows(matrix: Any) -> Flags:
    """Short rows, no two of which are joined: each comes before all its neighbours."""
    lengths = np.diff(matrix.indptr)
    rank = np.empty(len(lengths), dtype=np.int32)
    scattered = np.arange(len(lengths), dtype=np.uint32) * np.uint32(2654435761)
    rank[np.lexsort((scattered, lengths))] = np.arange(len(lengths))
    first = np.minimum.reduceat(rank[matrix.indices], matrix.indptr[:-1]) == rank
    chosen: Flags = first & (lengths <= np.median(lengths))
    return chosen
