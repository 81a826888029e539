cimport cython

cdef int ALWAYS


@cython.final
cdef class Merges:
    cdef readonly int never, first_redundant
    cdef int[::1] parent, step

    cdef void merge_all(self, const int[::1] first, const int[::1] second) noexcept nogil
    cdef int root(self, int item) noexcept nogil
    cdef void merge(self, int larger, int smaller, int step) noexcept nogil
    @cython.locals(result=cython.int[::1])
    cpdef meetings(self, const int[::1] first, const int[::1] second)
