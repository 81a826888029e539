cimport cython

cimport farkas.lp.presolve.sides as sides
cimport farkas.lp.presolve.tolerances as tolerances
cimport farkas.native.clib as clib

cdef int PASSES
cdef double LOOSENESS, LARGEST, SMALLEST_PIVOT


@cython.final
cdef class Box:
    cdef object problem
    cdef int num_columns, found
    cdef const int[::1] start, index
    cdef const double[::1] value
    cdef double[::1] bounds, row_sides, activity
    cdef int[::1] infinite_terms, new_bound, reason

    cdef void count(self, int column, int side, int replaced) noexcept nogil
    @cython.locals(tightest=double, reason=int)
    cdef void imply(self, int column, int side) noexcept nogil
    cdef double limit(self, int k, int side, double other_bound) noexcept nogil
    @cython.locals(uses_it=bint)
    cdef void take_rows_for_bounds(self, double[::1] y) noexcept nogil
