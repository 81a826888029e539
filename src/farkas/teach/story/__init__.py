"""A run of the simplex method told as a document, which no renderer has to understand."""
