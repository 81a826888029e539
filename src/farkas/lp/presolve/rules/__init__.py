"""One module per rule: `apply` makes the reduction, and `undo` takes a point back across it.

A rule that meets infeasibility or unboundedness leaves it in the problem, for the solver to prove.
"""
