"""Linear algebra over the rationals: sparse solves by p-adic lifting, and dense elimination."""
