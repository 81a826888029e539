"""What the LU factorisation treats as zero, in a matrix and right side scaled to about 1."""

# Smaller results of a solve or an elimination are rounding noise, and would only spread fill.
NEGLIGIBLE = 1e-14
# A smaller pivot leaves too few correct digits: the basis counts as singular.
SMALLEST_PIVOT = 1e-11
