cimport cython

from farkas.native.kernel cimport Kernel


cdef class Walker(Kernel):
    cdef int size
    cdef const int[::1] start, target, edge, twin

    cdef int origin(self, int arc) noexcept nogil


@cython.locals(start=cython.int[::1], target=cython.int[::1], edge=cython.int[::1], ordered=bint)
cpdef one_way(int size, const int[::1] tail, const int[::1] head)

@cython.locals(
    start=cython.int[::1], target=cython.int[::1], edge=cython.int[::1], twin=cython.int[::1]
)
cpdef two_way(int size, const int[::1] tail, const int[::1] head)
