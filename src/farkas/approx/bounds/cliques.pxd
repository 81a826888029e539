cimport cython

cimport farkas.native.sorting as sorting
from farkas.native.kernel cimport Kernel
from farkas.native.random cimport Random

cdef double VIOLATION, NOISE, LEAST_ROOM
cdef long long CANDIDATE_WORK, LOOKUP_WORK


@cython.final
cdef class CliqueFinder(Kernel):
    cdef const int[::1] start, target
    cdef const double[::1] room
    cdef Random random
    cdef double[::1] key
    cdef int[::1] candidates, members, ends
    cdef int count, vertex

    @cython.locals(degree=int, u=int)
    cdef int rank_neighbours(self, int vertex) noexcept nogil
    @cython.locals(first=int, end=int, place=int, u=int, total=double)
    cdef void grow(self, int vertex, int degree) noexcept nogil
    @cython.locals(low=int, length=int, half=int, found=bint)
    cdef bint adjacent(self, int u, int v) noexcept nogil
