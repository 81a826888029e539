cimport cython

from farkas.graphs.flows.residual cimport Residual
from farkas.native.rings cimport Rings

cdef int NONE, RELABEL_WORK, MOST_CLIMBS


@cython.final
cdef class PushRelabel(Residual):
    cdef int source, goal, barred, top_layer, highest
    cdef long long next_refresh
    cdef int[::1] label, climbs, queue
    cdef signed char[::1] cut_off
    cdef Rings layers, active

    @cython.locals(stranded=bint)
    cdef bint next_stage(self) noexcept nogil
    @cython.locals(listed=bint, v_listed=bint)
    cdef void augment(self, int u, int length) noexcept nogil
    cdef void close_gap(self, int empty) noexcept nogil
    cdef void relabel_globally(self) noexcept nogil
    cdef int label_neighbours(self, int u, int back) noexcept nogil
    cdef void place(self, int v, int label) noexcept nogil
    cdef void activate(self, int v) noexcept nogil
