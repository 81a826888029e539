cimport cython

from farkas.linalg.cholesky.factor cimport Cholesky
from farkas.lp.interior.rows cimport Rows

cdef int NONE, SMALL


@cython.final
cdef class ReducedMatrix:
    cdef readonly int size
    cdef readonly Cholesky factors
    cdef int num_rows
    cdef int[::1] apart, position, node_of, cursor, slots, place
    cdef long long[::1] next_slot
    cdef Rows columns, large
    cdef double[::1] sums

    @cython.locals(kept=int)
    cdef void find_slots(self, const int[::1] order)
    cdef inline int length(self, int j) noexcept nogil
    cdef inline void add_slots_below(self, int j) noexcept nogil
    cdef inline void add_slot(self, int j, int node) noexcept nogil
    cdef void assemble(self, const double* inverse, double shift) noexcept nogil
    @cython.locals(slot=Py_ssize_t, k=Py_ssize_t, q=Py_ssize_t)
    cdef void fill_slots(self, const double* inverse) noexcept nogil
    @cython.locals(q=Py_ssize_t)
    cdef void add_large_cliques(self, int node, const double* inverse) noexcept nogil
