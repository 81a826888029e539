cimport cython

from farkas.approx.max_sat.flips cimport Flips

cdef int MOST_BREAKS
cdef long long OCCURRENCE_WORK


@cython.final
cdef class Walk(Flips):
    cdef const double[::1] odds
    cdef double[::1] sums

    @cython.locals(count=int, first=int, end=int, k=int)
    cdef int breaks(self, int literal) noexcept nogil
