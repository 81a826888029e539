"""The checkers of approximate answers: a solution, and a dual that bounds the optimum."""
