import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from farkas.native.magnitudes import has_size_outside, largest_size

ARRAYS = st.lists(st.floats(), max_size=6).map(np.array)


@given(ARRAYS)
def test_the_largest_size_is_numpys(values):
    np.testing.assert_equal(largest_size(values), np.abs(values).max(initial=0))


@given(ARRAYS)
def test_zeros_and_infinities_are_never_outside(values):
    sizes = np.abs(values[np.isfinite(values) & (values != 0)])
    assert has_size_outside(values, 1e-9, 1e9) == any((sizes < 1e-9) | (sizes >= 1e9))
