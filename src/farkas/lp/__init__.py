"""Linear programming: scale, presolve, solve, postsolve, verify."""
