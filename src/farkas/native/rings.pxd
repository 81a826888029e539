cimport cython

cdef int DETACHED


@cython.final
cdef class Rings:
    cdef int size
    cdef int[::1] after, before

    cdef void clear(self, int k) noexcept nogil
    cdef void append(self, int k, int item) noexcept nogil
    cdef void insert(self, int node, int item) noexcept nogil
    cdef void remove(self, int item) noexcept nogil
