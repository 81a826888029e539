cimport cython

cimport farkas.native.clib as clib
from farkas.approx.search cimport Search
from farkas.native.bag cimport Bag

cdef long long FLIP_WORK, OCCURRENCE_WORK


cdef class Flips(Search):
    cdef const int[::1] start, literals, occurrence_start, occurrences
    cdef const signed char[::1] hard
    cdef double[::1] weight, score
    cdef int[::1] true_count, support
    cdef Bag broken, falsified, touched
    cdef double penalty

    @cython.locals(c=int)
    cdef void list_false_clauses(self) noexcept nogil
    @cython.locals(soft=double, hard=double, literal=int, k=int, c=int, degree=int)
    cdef void flip(self, int v) noexcept nogil
    @cython.locals(k=int)
    cdef inline void credit_all(self, int c, double amount) noexcept nogil
    cdef inline void credit(self, int literal, int c, double amount) noexcept nogil
