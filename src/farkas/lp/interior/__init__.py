"""The primal-dual interior-point method, and crossover from its last iterate to a basis."""
