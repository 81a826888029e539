cimport cython

cimport farkas.mip.domain as domains
cimport farkas.mip.outcomes as outcomes
cimport farkas.native.clib as clib
from farkas.mip.domain cimport Domain
from farkas.mip.heuristics.rounding cimport Rounding
from farkas.mip.subproblem cimport Subproblem
from farkas.native.random cimport Random

cdef int VECTOR_LENGTH, LOCKS, PSEUDOCOST, GUIDED, UPWARD, NUM_RULES, STEP_ITERATIONS


@cython.final
cdef class Diving:
    cdef Subproblem subproblem
    cdef Domain domain
    cdef Rounding rounding
    cdef Random random
    cdef const double[::1] guide
    cdef int dives, rule

    cpdef dive(self, guide, long long budget)
    cdef bint step(self) noexcept nogil
    cdef bint try_bound(self, int literal, double value) noexcept nogil
    cdef double level(self, int literal) noexcept nogil
    cdef int choose(self) noexcept nogil
    @cython.locals(against=bint)
    cdef double penalty(self, int literal) noexcept nogil
