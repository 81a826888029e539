"""The two algebraic formats that share the suffix .lp: CPLEX's and lp_solve's."""
