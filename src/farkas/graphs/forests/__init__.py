"""Spanning forests of least or greatest weight."""
