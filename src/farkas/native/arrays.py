"""Array types and constructors. In a .pxd they are `double[::1]`, `int[::1]` and so on.

`Floats` and its kin are NumPy arrays. A `View` is an array held by a compiled class or passed to
a compiled function, where it is a typed memoryview: index it, and use `np.asarray` for the rest.
"""

from typing import Any, TypeAlias

import numpy as np

Floats: TypeAlias = np.ndarray[Any, np.dtype[np.float64]]
Ints: TypeAlias = np.ndarray[Any, np.dtype[np.int32]]
Longs: TypeAlias = np.ndarray[Any, np.dtype[np.int64]]
Codes: TypeAlias = np.ndarray[Any, np.dtype[np.int8]]
Flags: TypeAlias = np.ndarray[Any, np.dtype[np.bool_]]
Wides: TypeAlias = np.ndarray[Any, np.dtype[Any]]
"""Wide integers, either packed as C holds them or as Python objects."""
View: TypeAlias = Any


def floats(size: int, fill: float = 0.0) -> Floats:
    return np.full(size, fill) if fill else np.zeros(size)


def ints(size: int, fill: int = 0) -> Ints:
    return np.full(size, fill, np.int32) if fill else np.zeros(size, np.int32)


def longs(size: int, fill: int = 0) -> Longs:
    return np.full(size, fill, np.int64) if fill else np.zeros(size, np.int64)


def codes(size: int, fill: int = 0) -> Codes:
    return np.full(size, fill, np.int8) if fill else np.zeros(size, np.int8)


def cache_penalty(size: int) -> float:
    """How much dearer it is to jump about in arrays of this length than in short ones."""
    return min(1.0 + size / 16_000, 4.0)
