import warnings

import pytest

from farkas import FarkasWarning


@pytest.fixture(autouse=True)
def only_our_own_warnings():
    """A warning of NumPy's about an overflow would reach the user too."""
    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        warnings.simplefilter("ignore", FarkasWarning)
        yield
