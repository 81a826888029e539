cimport cython

cimport farkas.native.clib as clib
cimport farkas.native.sorting as sorting
from farkas.approx.max_sat.solver cimport Solver
from farkas.approx.search cimport Search

cdef int PATIENCE
cdef double MOST_NOISE, FIRM_LOYALTY
cdef long long CLAUSE_WORK, VARIABLE_WORK


@cython.final
cdef class Reordering(Search):
    cdef Solver solver
    cdef const int[::1] start, literals, selector
    cdef const double[::1] weight, rank
    cdef double[::1] key
    cdef int[::1] order, falsified
    cdef signed char[::1] satisfied
    cdef int num_falsified
    cdef double temperature

    @cython.locals(entry=int)
    cdef bint holds(self, int k) noexcept nogil
    @cython.locals(v=int, k=int)
    cdef void adopt(self, double cost) noexcept nogil
    @cython.locals(count=int, k=int, v=int, noise=double, loyalty=double)
    cdef void propose(self) noexcept nogil
