cimport cython

from farkas.native.kernel cimport Kernel

cdef double FIRST_STEP, LONGEST_STEP, SHORTEST_STEP, GROWTH, DECAY
cdef double FIRST_BLEND, LEAST_BLEND, BLEND_DECAY
cdef int PATIENCE, MOST_TRIALS, RESUMED_DECAYS
cdef long long ENTRY_WORK, LINE_WORK


@cython.final
cdef class Volume(Kernel):
    cdef readonly double[::1] best, share, direction
    cdef readonly double bound
    cdef const int[::1] start, facility
    cdef const double[::1] cost, opening, ceiling, scale
    cdef double[::1] trial, load, gradient
    cdef int[::1] reached
    cdef double length, most_blend, target, enough
    cdef readonly int trials
    cdef int failures, most_trials, patience

    @cython.locals(value=double, offer=double, slope=double, entry=int, end=int)
    cdef double evaluate(self) noexcept nogil
    cdef void judge(self, double value, double agreement) noexcept nogil
    cdef void blend(self, double weight) noexcept nogil
    @cython.locals(total=double)
    cdef double product(self, double[::1] first, double[::1] second) noexcept nogil
