cimport farkas.native.wide as wide
from farkas.native.wide cimport Wide

cdef long long SLICE


cdef class Kernel:
    cdef readonly long long work
    cdef list held

    cdef bint step(self) noexcept nogil
    cdef Wide* view(self, array) except NULL
    cdef Wide* numbers(self, int size) except NULL
