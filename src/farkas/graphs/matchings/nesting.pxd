from farkas.graphs.adjacency cimport Walker

cdef int NONE


cdef class Nesting(Walker):
    cdef int limit, first_spare
    cdef readonly int[::1] mate
    cdef int[::1] spare, base, heir, after, before, link, group, group_of, owner
    cdef int[::1] count, first_vertex, last_vertex, next_vertex

    cdef int top(self, int v) noexcept nogil
    cdef int across(self, int arc) noexcept nogil
    cdef void match(self, int arc) noexcept nogil
    cdef void chain(self, int arc) noexcept nogil
    cdef int close(self, int apex) noexcept nogil
    cdef int open(self, int blossom) noexcept nogil
    cdef int largest_in_ring(self, int first) noexcept nogil
    cdef void regroup(self, int blossom, int group) noexcept nogil
