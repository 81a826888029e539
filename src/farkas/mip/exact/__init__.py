"""Exact answers to integer programs, with a branching tree that `proof.tree` can check."""
