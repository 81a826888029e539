cimport cython
cimport farkas.native.clib as clib
cimport farkas.native.wide as wide

cdef int OPEN, CLIMBING, DONE
cdef double TINY

@cython.locals(state=cython.schar[::1], chain=cython.int[::1], v=int, count=int)
cpdef sums_from_root(const int[::1] parent, lengths, int root)

@cython.locals(doubtful=cython.schar[::1])
cpdef doubtful_arcs(
    const int[::1] tail,
    const int[::1] head,
    const double[::1] length,
    const double[::1] distance,
    double error,
)
