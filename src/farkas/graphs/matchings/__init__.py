"""Matchings of greatest size or weight."""
