"""Sparse L D L' of positive definite and quasi-definite matrices: order, analyse, factorise."""
