cimport cython

cimport farkas.linalg.precision as precision
cimport farkas.native.bits as bits
from farkas.linalg.lines cimport Lines
from farkas.linalg.sweep cimport Sweep
from farkas.linalg.vector cimport PackedVector

cdef int VISIT


@cython.final
cdef class Triangle:
    cdef Lines rows, columns
    cdef int size, first_size, first_filled_row
    cdef long long generosity
    cdef double penalty, work, added_work

    cdef void complete(self, int size, Lines given, Lines derived) noexcept nogil
    cdef bint append_row(self, PackedVector row, double sign, int skipped) noexcept nogil
    cdef bint overflow(self) noexcept nogil
    cdef void disconnect(self, int p) noexcept nogil
    cdef void solve(self, Sweep sweep) noexcept nogil
    cdef void solve_transposed(self, Sweep sweep) noexcept nogil
    cdef void solve_sparse(self, Sweep sweep) noexcept nogil
    cdef void solve_transposed_sparse(self, Sweep sweep) noexcept nogil
    cdef void solve_transposed_dense(self, Sweep sweep) noexcept nogil


cdef bint is_blank(Sweep sweep, int word) noexcept nogil
@cython.locals(k=Py_ssize_t)
cdef int scatter_and_mark(Lines lines, int p, Sweep sweep) noexcept nogil
@cython.locals(k=Py_ssize_t, work=Py_ssize_t)
cdef int scatter_range(
    Lines lines, Py_ssize_t p, Py_ssize_t stop, Py_ssize_t step, Sweep sweep
) noexcept nogil
