from farkas.graphs.adjacency cimport Walker
from farkas.native.wide cimport Wide

cdef int NONE, LONGEST_PATH


cdef class Residual(Walker):
    cdef readonly object flows
    cdef bint directed
    cdef Wide* capacity
    cdef Wide* flow
    cdef Wide* excess
    cdef int[::1] current, path
    cdef signed char[::1] is_open, twin_open

    cdef void open_arcs(self, const signed char[::1] positive) noexcept nogil
    cdef inline Wide room(self, int arc) noexcept nogil
    cdef void push(self, int u, int arc, Wide most) noexcept nogil
    cdef void saturate(self, int u, int arc) noexcept nogil
    cdef int find_path(self, int first) noexcept nogil
    cdef bint absorbs(self, int v) noexcept nogil
    cdef int admissible_arc(self, int u) noexcept nogil
    cdef bint relabel(self, int u, int way_in) noexcept nogil
