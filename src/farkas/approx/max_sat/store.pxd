cimport cython

from farkas.native.kernel cimport Kernel

cdef int MAX_ENTRIES


cdef class Store(Kernel):
    cdef readonly int count
    cdef int size, given, end, hint_end
    cdef int[::1] start, literals, hint_start, hints, next_watch, blocker, expiry

    @cython.locals(fits=bint)
    cdef bint has_room(self) noexcept nogil
    cdef grow(self)
    cdef void add_literal(self, int literal) noexcept nogil
    cdef int finish_clause(self) noexcept nogil
    @cython.locals(c=int, h=int)
    cdef mark_hints(self, signed char[::1] needed)
