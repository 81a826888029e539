"""Integer programs by branch and cut.

    scale -> presolve -> root (cuts, heuristics) -> tree -> check on the original model

Tolerances only ever widen what is searched. A node is discarded on a dual proof that is computed
afresh from the rows, and a point counts only once it has passed the check on the original model.
"""
