# Declarations only: nothing is compiled from the .py file beside this one.

cdef enum:
    RUNNING, OPTIMAL, INFEASIBLE, UNBOUNDED, CUT_OFF, FAILED
