"""Exact rewritings of a program: its textbook forms and its dual, each with the way back."""
