cimport cython

from farkas.graphs.adjacency cimport Walker
from farkas.native.union_find cimport UnionFind

cdef int NONE

@cython.locals(side=cython.schar[::1], clash=bint, alike=UnionFind)
cpdef left_side(int size, const int[::1] tail, const int[::1] head)


@cython.final
cdef class HopcroftKarp(Walker):
    cdef readonly int[::1] mate, mate_arc, level
    cdef int[::1] current, queue, path, roots
    cdef int num_roots, num_reached

    cdef void match_greedily(self) noexcept nogil
    @cython.locals(kept=int)
    cdef void drop_matched_roots(self) noexcept nogil
    @cython.locals(found=bint)
    cdef bint find_levels(self) noexcept nogil
    cdef void search(self, int root) noexcept nogil
    cdef void augment(self, int depth) noexcept nogil
