"""The simplex's absolute tolerances. They suit a problem that is scaled to about 1.

None of them decides whether an answer is returned: `lp.verify` does.
"""

# Bounds and reduced costs may miss by this while pivoting, which buys larger pivots (Harris).
WORKING = 1e-7
# The error of a computed value or reduced cost, relative to the largest value or dual.
NOISE = 2e-15
# Smaller entries of the pivot row or column may be rounding noise. The first limit holds with
# fresh factors, the second once updates have added error.
FRESH_PIVOT = 1e-9
WORN_PIVOT = 1e-7
# The pivot is computed twice, by row and by column. A wider relative difference means that the
# factors have lost accuracy; if they are fresh, the second limit says that the pivot is noise.
PIVOT_DRIFT = 1e-7
PIVOT_DISAGREEMENT = 1e-3
# Relative size of the random changes that break ties. Bounds move by a few tolerances. Costs move
# by more: on degenerate models that saves far more pivots than the clean-up takes.
BOUND_PERTURBATION = 5e-7
COST_PERTURBATION = 2e-5
# Rounding can drive an updated edge weight to zero or below.
LEAST_WEIGHT = 1e-4
