"""Certificate checkers. Nothing here imports a solver or trusts a certificate."""
