cimport cython

from farkas.approx.max_sat.flips cimport Flips
from farkas.approx.schedule cimport Schedule

cdef long long SWEEP_WORK


@cython.final
cdef class Annealing(Flips):
    cdef Schedule schedule
    cdef double least_gain
