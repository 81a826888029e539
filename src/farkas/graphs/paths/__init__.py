"""Shortest paths and systems of difference constraints."""
