cimport cython

cimport farkas.native.clib as clib
cimport farkas.native.wide as wide
from farkas.graphs.adjacency cimport Walker
from farkas.native.heap cimport Heap
from farkas.native.radix_queue cimport RadixQueue
from farkas.native.wide cimport Wide

cdef int NONE


@cython.final
cdef class BreadthFirst(Walker):
    cdef readonly int[::1] via
    cdef int[::1] queue
    cdef int source, front, back



@cython.final
cdef class RoundedDijkstra(Walker):
    cdef readonly int[::1] via
    cdef double[::1] distance
    cdef const double[::1] length
    cdef Heap queue


@cython.final
cdef class Dijkstra(Walker):
    cdef readonly int[::1] via
    cdef Wide* distance
    cdef Wide* length
    cdef RadixQueue queue

