"""Problems, results and errors: the data that every other package speaks.

Programs:  `model` is what users edit, through `algebra/`; `program` is its frozen form, built from
           `arrays`, `matrix` and `names`; `forms/` rewrites it.
Graphs:    `graph`.
Numbers:   `scalars` are users' own; `numbers` are floats known exactly; `rational` and `scaled`
           are exact vectors, for programs and for graphs.
Solving:   `options`, `monitor`, `basis` and `warm_start` go in; `result` and `solution` come out.
Text:      `terminal` has numbers and tables, `listing` a program, and `report` a solution.
"""
