cimport cython

cimport farkas.native.clib as clib
from farkas.native.random cimport Random

cdef int TABLE
cdef double EVEN_PART, WARM


@cython.final
cdef class Schedule:
    cdef double hot, length, fall, temperature
    cdef Random random
    cdef const double[::1] variates
    cdef int offset

    @cython.locals(progress=double, tail=double)
    cdef bint cool(self, double work) noexcept nogil
