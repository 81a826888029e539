"""Checkers for the dynamic programs of `farkas.classic`."""
