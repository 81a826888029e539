from farkas.lp.presolve.workspace cimport Workspace

cpdef tuple extract(Workspace w)
cdef tuple number(Workspace w, int[::1] survivors, int[::1] renumbered)
cdef void copy_columns(
    Workspace w, int[::1] renumbered, int[::1] start, int[::1] index, double[::1] value
)
