cimport cython

cimport farkas.native.sorting as sorting
from farkas.graphs.adjacency cimport Walker
from farkas.native.heap cimport Heap
from farkas.native.kernel cimport Kernel
from farkas.native.union_find cimport UnionFind

cdef int NONE, SORTED_AT_ONCE


@cython.final
cdef class Kruskal(Kernel):
    cdef readonly int[::1] chosen
    cdef readonly int count
    cdef const int[::1] tail, head
    cdef const double[::1] key
    cdef UnionFind trees
    cdef int[::1] order, stretches
    cdef int pending

    cdef void postpone(self, int start, int end) noexcept nogil
    @cython.locals(kept=int)
    cdef int drop_cycles(self, int start, int end) noexcept nogil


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
