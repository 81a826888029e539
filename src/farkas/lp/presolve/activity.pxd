cimport cython

cimport farkas.lp.presolve.sides as sides
cimport farkas.lp.presolve.tolerances as tolerances
cimport farkas.native.clib as clib
from farkas.lp.presolve.matrix cimport Matrix


@cython.final
cdef class Activity:
    cdef Matrix matrix
    cdef double[::1] lower, upper, finite
    cdef signed char[::1] infinite

    cdef void measure(self, int v) noexcept nogil
    cdef void measure_side(self, int v, int side) noexcept nogil
    cdef double term(self, int side, int u, double a) noexcept nogil
    cdef double extreme(self, int v, int side) noexcept nogil
    cdef double extreme_without(self, int v, int side, int u, double a) noexcept nogil
