"""Presolve: shrink a problem by rules that keep its answer, and map answers back.

Rows and columns are numbered together as *variables*, as a basis numbers them: column j is
variable j, and the activity of row i is variable n + i. Each has bounds, a value, a dual (the
reduced cost of a column, the price of a row) and a status. Its *line* is its row or column of A.
"""
