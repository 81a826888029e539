"""Instances of the problems that `approx` solves, each with its integer program."""
