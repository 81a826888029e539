"""Compiled tables that turn the text of a model into integers, with no Python object per token."""
