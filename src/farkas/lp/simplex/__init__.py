"""The bounded-variable revised simplex method, dual and primal."""
