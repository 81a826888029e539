cimport cython

cimport farkas.native.wide as wide
from farkas.graphs.adjacency cimport Walker
from farkas.native.radix_queue cimport RadixQueue
from farkas.native.wide cimport Wide

cdef int NONE


@cython.final
cdef class BreadthFirst(Walker):
    cdef readonly object distances
    cdef readonly int[::1] via
    cdef Wide* distance
    cdef int[::1] queue
    cdef int source, front, back



@cython.final
cdef class Dijkstra(Walker):
    cdef readonly object distances
    cdef readonly int[::1] via
    cdef Wide* distance
    cdef Wide* length
    cdef RadixQueue queue

