cimport cython

from farkas.graphs.adjacency cimport Walker
from farkas.native.rings cimport Rings
from farkas.native.wide cimport Wide

cdef int NONE


@cython.final
cdef class BellmanFord(Walker):
    cdef readonly object distances
    cdef readonly int[::1] via
    cdef readonly int on_cycle
    cdef Wide* distance
    cdef Wide* length
    cdef Rings preorder, queue
    cdef int[::1] depth
    cdef signed char[::1] queued

    cdef void scan(self, int u) noexcept nogil
    cdef void attach(self, int v, int parent) noexcept nogil
    cdef void detach(self, int v) noexcept nogil
