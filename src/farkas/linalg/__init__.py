"""Sparse factorisations in floating point, and exact elimination."""
