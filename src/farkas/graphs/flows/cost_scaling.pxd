cimport cython

cimport farkas.native.wide as wide
from farkas.graphs.flows.residual cimport Residual
from farkas.native.radix_queue cimport RadixQueue
from farkas.native.rings cimport Rings
from farkas.native.wide cimport Wide

cdef int NONE, UNSEEN, QUEUED, SETTLED


@cython.final
cdef class CostScaling(Residual):
    cdef readonly object potentials
    cdef Wide bound
    cdef Wide* potential
    cdef Wide* cost
    cdef int precision, relabels
    cdef Rings active
    cdef RadixQueue ranks
    cdef signed char[::1] mark

    cdef inline Wide price(self, int arc) noexcept nogil
    cdef inline void activate(self, int v) noexcept nogil
    cdef void augment(self, int u, int length) noexcept nogil
    @cython.locals(waiting=int)
    cdef void update_globally(self) noexcept nogil
    cdef void settle(self, int v) noexcept nogil
