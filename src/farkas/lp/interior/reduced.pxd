cimport cython

from farkas.linalg.cholesky.factor cimport Cholesky
from farkas.lp.interior.rows cimport Rows

cdef int SMALL


@cython.final
cdef class Cliques:
    cdef readonly int size
    cdef readonly object eliminated, apart
    cdef readonly const int[::1] start, index
    cdef readonly const double[::1] value

    @cython.locals(start="int[::1]", index="int[::1]", seen_by="int[::1]", count=int, node=int)
    cpdef graph(self, int most_entries)


@cython.final
cdef class ReducedMatrix:
    cdef readonly int size
    cdef int num_rows
    cdef int[::1] eliminated, apart, position, cursor, slots
    cdef Rows cliques, large
    cdef double[::1] weight, column
    cdef readonly Cholesky factors

    cdef void assemble(self, const double* inverse, double shift) noexcept nogil
    @cython.locals(kept=int)
    cdef void split_cliques(self, long long[::1] next_slot, int[::1] place)
    cdef inline bint is_large(self, int c) noexcept nogil
    @cython.locals(slot=Py_ssize_t, k=Py_ssize_t, q=Py_ssize_t)
    cdef void add_small_cliques(self) noexcept nogil
    @cython.locals(q=Py_ssize_t)
    cdef void add_large_cliques(self, int node) noexcept nogil
