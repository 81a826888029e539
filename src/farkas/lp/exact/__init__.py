"""Exact answers: solve a floating-point basis in rationals, refine it, and pivot if need be."""
