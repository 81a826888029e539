"""Variables, expressions, comparisons and arrays of them: models as written in Python."""
