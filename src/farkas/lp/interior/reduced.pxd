cimport cython

from farkas.linalg.cholesky.factor cimport Cholesky
from farkas.lp.interior.rows cimport Rows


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
    cdef int[::1] eliminated, apart, position, cursor
    cdef Rows by_node, by_clique
    cdef double[::1] weight, column
    cdef readonly Cholesky factors

    cdef void assemble(self, const double* inverse, double shift) noexcept nogil
    cdef void assemble_column(self, int node) noexcept nogil
