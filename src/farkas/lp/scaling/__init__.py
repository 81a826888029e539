"""Scaling: balance the matrix, then choose units for the sides and costs."""
