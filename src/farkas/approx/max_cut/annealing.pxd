cimport cython

cimport farkas.native.clib as clib
from farkas.approx.schedule cimport Schedule
from farkas.approx.search cimport Search

cdef double VISIT_WORK, MOVE_WORK, ARC_WORK


@cython.final
cdef class Annealing(Search):
    cdef const int[::1] start, target
    cdef const double[::1] weight
    cdef Schedule schedule
    cdef double[::1] spin, field
    cdef double least_gain, penalty

    @cython.locals(change=double, arc=int)
    cdef void move(self, int v) noexcept nogil
