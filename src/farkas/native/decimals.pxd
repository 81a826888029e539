cimport cython

cimport farkas.native.clib as clib
cimport farkas.native.wide as wide
from farkas.native.wide cimport Wide

cdef int MOST_PLACES
cdef double EXACT_WHOLES, SHORT_WHOLES, ROUNDER, LOG10_OF_2
cdef double POWERS_OF_TWO[128]

cpdef wholes(const double[::1] values)
cpdef Py_ssize_t first_inexact(const double[::1] values, Py_ssize_t first, double unit)
cdef bint is_whole(double x) noexcept nogil


@cython.final
cdef class Decimals:
    cdef long long[::1] digits
    cdef signed char[::1] places
    cdef object powers
    cdef Wide* power_of_five

    @cython.locals(i=int)
    cdef void fill(self, const double[::1] values)
    @cython.locals(error=Wide, lopsided=bint)
    cdef bint find(self, int i, double x) noexcept nogil
    @cython.locals(scaled=Wide, unit=Wide, nearest=Wide, error=Wide, up=bint)
    cdef Wide round(self, int i, long long m, int e, int p) noexcept nogil
    cdef void drop_zeros(self, int i) noexcept nogil
