"""Cutting planes: rows that every integer point meets and the relaxation's optimum does not."""
