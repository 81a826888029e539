"""SciPy look-alikes, back ends for PuLP and CVXPY, and batches on an executor."""
