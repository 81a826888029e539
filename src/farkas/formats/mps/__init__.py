"""MPS, in its fixed and its free layout."""
