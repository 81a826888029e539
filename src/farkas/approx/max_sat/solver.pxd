cimport cython

from farkas.approx.max_sat.trail cimport Trail
from farkas.native.heap cimport Heap

cdef int NONE, SEARCHING, SATISFIED, REFUTED, FULL
cdef int RESTART_UNIT, LIFETIME, LEAST_LIFETIME, MAX_DEPTH
cdef double DECAY, RESCALE
cdef long long LITERAL_WORK, HEAP_WORK


@cython.final
cdef class Solver(Trail):
    cdef bint proving
    cdef int[::1] phase, level_start, level_cursor, preferred
    cdef long long[::1] level_seen
    cdef double[::1] activity
    cdef Heap heap
    cdef double increment
    cdef int variables, num_preferred, cursor, settled, patience, deadline
    cdef int next_restart, luby_count, luby, outcome

    cdef void begin(self, int num_preferred, int patience) noexcept nogil
    cdef bint is_satisfied(self) noexcept nogil
    cdef void settle(self, int literal) noexcept nogil
    @cython.locals(literal=int, v=int)
    cdef void decide(self) noexcept nogil
    @cython.locals(literal=int, v=int)
    cdef void backtrack(self, int level) noexcept nogil
    cdef void restart_if_due(self) noexcept nogil
    @cython.locals(first=int, c=int)
    cdef void learn(self) noexcept nogil
    @cython.locals(first=int, c=int, place=int, pending=int, k=int, v=int)
    cdef void resolve(self) noexcept nogil
    @cython.locals(kept=int, highest=int, k=int, literal=int)
    cdef void shorten(self, int first) noexcept nogil
    @cython.locals(c=int, k=int, u=int)
    cdef bint is_implied(self, int v, int depth) noexcept nogil
    @cython.locals(levels=int, k=int, v=int)
    cdef int expiry_of(self, int c) noexcept nogil
    @cython.locals(u=int)
    cdef void bump(self, int v) noexcept nogil
