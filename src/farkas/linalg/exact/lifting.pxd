cimport cython
from libc.stdint cimport int64_t


@cython.final
cdef class Rows:
    cdef int[::1] start, index, value
    cdef int64_t prime, shortfall, quotient

    @cython.locals(high=int64_t, low=int64_t, product=int64_t, rest=int64_t, quotient=int64_t,
                   remainder=int64_t, negative=int64_t)
    cdef int64_t subtract(self, int row, int64_t minuend, int[::1] digits, int64_t offset) noexcept nogil


@cython.final
cdef class Triangle:
    cdef Rows rows
    cdef const int[::1] inverses

    cdef void substitute(self, int row, int[::1] digits, int64_t offset) noexcept nogil


@cython.final
cdef class Lifting:
    cdef Rows leading, lagging
    cdef Triangle lower, upper
    cdef int[:, ::1] right_side
    cdef int64_t[::1] carry
    cdef int[::1] residue, digits
    cdef int64_t size, depth
    cdef readonly int64_t steps

    cpdef advance(self, int steps)
    cdef void step(self, int64_t offset) noexcept nogil
