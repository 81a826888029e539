cimport cython

from farkas.graphs.adjacency cimport Walker
from farkas.native.heap cimport Heap
from farkas.native.kernel cimport Kernel
from farkas.native.union_find cimport UnionFind

cdef int NONE, BATCH


@cython.final
cdef class Kruskal(Kernel):
    cdef readonly int[::1] chosen
    cdef readonly int count
    cdef const int[::1] tail, head, order
    cdef UnionFind trees
    cdef int offered


@cython.final
cdef class Prim(Walker):
    cdef readonly int[::1] chosen
    cdef readonly int count
    cdef const double[::1] key
    cdef Heap fringe
    cdef int[::1] via
    cdef signed char[::1] spanned
    cdef int next_root

    cdef void span(self, int u) noexcept nogil
