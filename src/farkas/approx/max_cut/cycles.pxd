cimport cython

from farkas.graphs.adjacency cimport Walker
from farkas.native.heap cimport Heap
from farkas.native.random cimport Random

cdef double VIOLATION, HOP
cdef int MAX_TREE
cdef long long ARC_WORK, VERTEX_WORK


@cython.final
cdef class CycleFinder(Walker):
    cdef const int[::1] literal
    cdef const double[::1] length
    cdef Random random
    cdef Heap heap
    cdef double[::1] distance
    cdef int[::1] arrival, depth, marks, settled_by, members, ends
    cdef int quota, count, visited, root

    @cython.locals(shortest=double, reach=double, around=double, closing=int, closing_literal=int)
    @cython.locals(arc=int, u=int, marks=int, even=int)
    cdef void settle(self, int v) noexcept nogil
    @cython.locals(end=int)
    cdef void record(self, int v, int u, int literal) noexcept nogil
