"""Graphs from files and from Python objects."""
