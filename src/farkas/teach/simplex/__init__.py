"""The textbook simplex method in fractions. It keeps a record of every pivot, and no prose."""
