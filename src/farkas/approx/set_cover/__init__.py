"""Weighted set cover."""
