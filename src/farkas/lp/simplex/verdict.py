"""How a run of pivots ends. verdict.pxd repeats these for compiled code."""

RUNNING = 0
"""Its slice of work or its allowance of pivots is used up; it can go on."""
OPTIMAL = 1
INFEASIBLE = 2
UNBOUNDED = 3
CUT_OFF = 4
"""The dual objective has passed the cutoff."""
FAILED = 5
"""Numerical trouble that it could not overcome."""
