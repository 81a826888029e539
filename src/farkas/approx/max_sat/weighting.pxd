cimport cython

from farkas.approx.max_sat.flips cimport Flips

cdef int NONE, SAMPLE, VARIABLES_PER_DELAY
cdef double GROWTH, MOST_PRESSURE


@cython.final
cdef class Weighting(Flips):
    cdef double increment, unit, pressure, next_pressure
    cdef long long[::1] flipped_at
    cdef int delay, step_work, pick_work

    cdef inline double gain(self, int v) noexcept nogil
    @cython.locals(older=bint)
    cdef inline bint beats(self, int v, int rival) noexcept nogil
    @cython.locals(best=int, tried=int, place=int, crowded=bint, v=int)
    cdef int best_gainer(self) noexcept nogil
    @cython.locals(best=int, c=int, k=int)
    cdef int best_repair(self) noexcept nogil
    @cython.locals(slot=int, c=int)
    cdef void raise_weights(self) noexcept nogil
    @cython.locals(v=int)
    cdef void touch_gainers(self) noexcept nogil
