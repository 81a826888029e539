"""Greedy algorithms and dynamic programs from the textbooks."""
