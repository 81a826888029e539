cimport cython


@cython.final
cdef class UnionFind:
    cdef int[::1] parent

    cpdef int find(self, int item) noexcept nogil
    cpdef bint merge(self, int first, int second) noexcept nogil
