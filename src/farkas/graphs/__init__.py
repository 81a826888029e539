"""Matchings, flows, paths and spanning forests, each with the dual solution that proves it."""
