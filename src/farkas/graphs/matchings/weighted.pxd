cimport cython

cimport farkas.native.wide as wide
from farkas.graphs.matchings.duals cimport Duals

cdef int NONE, EVEN, FREE, ODD


@cython.final
cdef class WeightedBlossom(Duals):
    cdef int[::1] entry
    cdef signed char[::1] visited

    cdef void start_greedily(self, int v) noexcept nogil
    cdef void act(self, int v, int arc) noexcept nogil
    cdef void grow(self, int blossom, int arc) noexcept nogil
    cdef void flip(self, int v, int arc) noexcept nogil
    cdef void dissolve(self, int tree) noexcept nogil
    cdef int upwards(self, int blossom) noexcept nogil
    cdef void shrink(self, int arc) noexcept nogil
    cdef int absorb(self, int child) noexcept nogil
    cdef int common_ancestor(self, int first, int second) noexcept nogil
    cdef int even_above(self, int blossom) noexcept nogil
    cdef void forget_visits(self, int blossom) noexcept nogil
    @cython.locals(forwards=bint)
    cdef void expand(self, int blossom) noexcept nogil
    @cython.locals(around=cython.int[::1], inside=cython.int[::1])
    cpdef tuple open_all(self)
