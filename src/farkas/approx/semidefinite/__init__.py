"""Semidefinite relaxations of cuts, solved in low rank. Max cut and MAX-SAT share them."""
