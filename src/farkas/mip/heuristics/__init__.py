"""Ways to find good integer points early. They only propose: the incumbent checks every point."""
