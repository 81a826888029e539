cimport cython
from libc.stdint cimport uint64_t

cimport farkas.linalg.precision as precision
cimport farkas.native.bits as bits
from farkas.linalg.lines cimport Lines
from farkas.linalg.vector cimport PackedVector

cdef int VISIT


@cython.final
cdef class Sweep:
    cdef double[::1] values
    cdef uint64_t[::1] marks
    cdef int[::1] found
    cdef int count

    cdef bint is_blank(self, int word) noexcept nogil


@cython.final
cdef class Triangle:
    cdef Lines rows, columns
    cdef int size, first_size, first_filled_row
    cdef double work, added_work

    cdef void complete(self, int size, Lines given, Lines derived) noexcept nogil
    cdef bint append_row(self, PackedVector row, double sign, int skipped) noexcept nogil
    cdef void disconnect(self, int p) noexcept nogil
    cdef void solve_sparse(self, Sweep sweep) noexcept nogil
    cdef void solve_transposed_sparse(self, Sweep sweep) noexcept nogil
    cdef void solve_dense(self, Sweep sweep) noexcept nogil
    cdef void solve_transposed_dense(self, Sweep sweep) noexcept nogil


cdef int scatter_and_mark(Lines lines, int p, Sweep sweep) noexcept nogil
cdef int scatter_range(Lines lines, int p, int stop, int step, Sweep sweep) noexcept nogil
