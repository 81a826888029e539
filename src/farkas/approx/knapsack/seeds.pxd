cimport cython

from farkas.native.kernel cimport Kernel
from farkas.native.wide cimport Wide

cdef long long ITEM_WORK


@cython.final
cdef class Seeds(Kernel):
    cdef readonly signed char[::1] best
    cdef readonly Wide best_value
    cdef Wide* value
    cdef Wide* weight
    cdef Wide room, worth
    cdef int count, size, depth, candidate
    cdef int[::1] stack
    cdef signed char[::1] in_seed

    cdef void move(self, int item, int sign) noexcept nogil
    @cython.locals(room=Wide, worth=Wide, taken=int)
    cdef Wide fill(self, bint record) noexcept nogil
