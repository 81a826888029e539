cimport cython
from libc.stdint cimport uint64_t

cimport farkas.native.clib as clib

cdef double UNIT
cdef uint64_t INCREMENT, FIRST_MIXER, SECOND_MIXER


@cython.final
cdef class Random:
    cdef uint64_t state

    cdef uint64_t bits(self) noexcept nogil
    cdef double uniform(self) noexcept nogil
    cdef int below(self, int limit) noexcept nogil
