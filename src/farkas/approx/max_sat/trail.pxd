cimport cython

from farkas.approx.max_sat.store cimport Store

cdef int NONE, FOREVER
cdef long long LITERAL_WORK


cdef class Trail(Store):
    cdef readonly signed char[::1] truth
    cdef int[::1] trail, level_of, reason, first_watch, path, resume
    cdef long long[::1] seen
    cdef int length, propagated, level, conflicts, conflict
    cdef long long stamp, watch_work, clause_work

    @cython.locals(c=int)
    cdef void load(self) noexcept nogil
    @cython.locals(k=int)
    cdef void watch(self, int c, int expiry) noexcept nogil
    cdef void assign(self, int literal, int reason) noexcept nogil
    @cython.locals(literal=int, before=int, watch=int, after=int)
    cdef void propagate(self) noexcept nogil
    @cython.locals(c=int, first=int, end=int, own=int, other=int, k=int, literal=int)
    cdef bint stays(self, int watch) noexcept nogil
    @cython.locals(depth=int, c=int, k=int, v=int)
    cdef void explain(self, int clause) noexcept nogil
    cdef int derive(self, int literal) noexcept nogil
