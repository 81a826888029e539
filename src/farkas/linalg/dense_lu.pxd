cimport cython

cimport farkas.linalg.precision as precision
from farkas.linalg.lines cimport Lines
from farkas.linalg.pivots cimport Pivots


@cython.final
cdef class DenseLU:
    cdef Py_ssize_t size
    cdef double[::1] matrix
    cdef int[::1] row_at, place, slots

    cdef double eliminate(self, Pivots pivots, Lines columns, int[::1] retired) noexcept nogil
    cdef void prepare(self, Pivots pivots, Lines columns, int[::1] retired) noexcept nogil
    cdef void reduce(self, Py_ssize_t base, Py_ssize_t rank) noexcept nogil
    cdef bint raise_largest(self, Py_ssize_t base, Py_ssize_t rank) noexcept nogil
    @cython.locals(end=int)
    cdef void store(self, Py_ssize_t base, Lines columns, int slot) noexcept nogil
