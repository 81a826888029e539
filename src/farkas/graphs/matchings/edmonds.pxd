cimport cython

from farkas.graphs.adjacency cimport Walker
from farkas.native.union_find cimport UnionFind

cdef int NONE, UNSEEN, EVEN, ODD


@cython.final
cdef class Edmonds(Walker):
    cdef int[::1] mate, root, parent, bridge, base, visitor, pending, queue
    cdef signed char[::1] label
    cdef UnionFind blossoms
    cdef int front, back
    cdef bint augmented

    cdef void begin_phase(self) noexcept nogil
    cdef void make_even(self, int v, int root, int bridge) noexcept nogil
    cdef void scan(self, int u) noexcept nogil
    cdef int base_of(self, int v) noexcept nogil
    cdef int above(self, int base) noexcept nogil
    cdef void shrink(self, int arc, int first, int second) noexcept nogil
    cdef int common_ancestor(self, int arc, int climber, int other) noexcept nogil
    cdef void absorb(self, int arc, int base, int apex) noexcept nogil
    cdef void rematch(self, int v, int partner) noexcept nogil
    cdef int postpone(self, int top, int v, int partner) noexcept nogil
