cimport cython

cimport farkas.native.clib as clib
from farkas.approx.search cimport Search

cdef int NONE, LEAST_TENURE, TENURE_SPREAD, STALL, KICK_SPREAD
cdef long long SCAN_WORK, CLIENT_WORK


@cython.final
cdef class Tabu(Search):
    cdef const int[::1] start, facility, entry_start, entries, client, hints
    cdef const double[::1] price, opening, ceiling
    cdef int[::1] first, second
    cdef double[::1] saving
    cdef long long[::1] barred_until
    cdef long long clock, last_success

    @cython.locals(move=int, i=int, least=double, change=double)
    cdef int best_move(self) noexcept nogil
    @cython.locals(wanted=int, i=int, _=int)
    cdef void restart(self) noexcept nogil
    cdef void flip(self, int i) noexcept nogil
    cdef void rerank(self, int j, int entry, bint opened) noexcept nogil
    cdef void account(self, int j, double sign) noexcept nogil
    @cython.locals(price=double)
    cdef inline double paid(self, int j, int entry) noexcept nogil
