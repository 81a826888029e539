"""The ways to put the simplex to work on a problem, and the choice among all the methods."""
