"""Showing the work: the simplex method pivot by pivot, and pictures of small models."""
