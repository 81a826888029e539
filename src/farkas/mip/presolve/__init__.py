"""The reductions that need integers. The general ones are those of `lp.presolve`."""
