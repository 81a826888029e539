"""The branch-and-bound tree: its nodes, the choice of branches, and learning from dead ends."""
