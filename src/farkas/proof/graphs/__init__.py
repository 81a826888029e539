"""Checkers for matchings, flows, paths and forests.

Each module has rules that take arrays, which every answer passes before it is returned, and a
`check` that reads a certificate into those arrays.
"""
