"""Instances of the problems that `approx` solves, from files and from Python objects."""
