cimport farkas.native.wide as wide
from farkas.graphs.adjacency cimport Walker
from farkas.native.wide cimport Wide


cdef class Residual(Walker):
    cdef int num_edges
    cdef Wide* capacity
    cdef Wide* residual
    cdef Wide* excess
    cdef int[::1] current

    cdef void push(self, int u, int arc, Wide amount) noexcept nogil
