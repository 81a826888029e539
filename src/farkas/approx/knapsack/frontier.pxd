cimport cython

cimport farkas.native.wide as wide
from farkas.native.wide cimport Wide

cdef int NONE


@cython.final
cdef class Frontier:
    cdef readonly int count, champion
    cdef readonly Wide best
    cdef object excesses, values
    cdef Wide fill_value, fill_weight, shed_value, shed_weight

    @cython.locals(origins="int[::1]", size=int, plain=int, changed=int, origin=int)
    @cython.locals(e=Wide, v=Wide, highest=Wide)
    cpdef extend(self, Wide extra_value, Wide extra_weight)
    cdef inline bint is_hopeful(self, Wide excess, Wide value) noexcept
