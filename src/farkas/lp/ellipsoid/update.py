"""The arithmetic of a cut: the axis that the normal picks shrinks, and all others grow a little."""

from farkas.native import clib
from farkas.native.arrays import View, floats


def shrink(centre: View, shape: View, normal: View, side: float, thinnest: float) -> float | None:
    """`Ellipsoid.cut` in place. Returns the change of the logarithm of the radius."""
    n, axis = len(centre), floats(len(centre))
    excess, square = -side, 0.0
    for i in range(n):
        excess += normal[i] * centre[i]
        for j in range(n):
            axis[j] += normal[i] * shape[i, j]
    for j in range(n):
        square += axis[j] * axis[j]
    reach = clib.sqrt(square)
    if reach - excess <= thinnest:
        return None
    if not (reach > 0 and clib.isfinite(reach + excess)):
        raise FloatingPointError("the ellipsoid is beyond the range of floats")
    depth = excess / reach
    along = n * (1 - depth) / (n + 1)
    across = n * clib.sqrt((1 - depth) * (1 + depth) / (n * n - 1)) if n > 1 else along
    for j in range(n):
        axis[j] /= reach
    for i in range(n):
        to_rim = row_times(shape, i, axis)
        centre[i] -= (1 - along) * to_rim
        for j in range(n):
            shape[i, j] = across * shape[i, j] + (along - across) * to_rim * axis[j]
    return (clib.log(along) + (n - 1) * clib.log(across)) / n


def row_times(matrix: View, i: int, x: View) -> float:
    """In two sums, since one would wait for each of its additions in turn."""
    even, odd, n = 0.0, 0.0, len(x)
    for j in range(1, n, 2):
        even += matrix[i, j - 1] * x[j - 1]
        odd += matrix[i, j] * x[j]
    if n & 1:
        even += matrix[i, n - 1] * x[n - 1]
    return even + odd
