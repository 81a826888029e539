"""Weighted MAX-SAT with hard clauses."""
