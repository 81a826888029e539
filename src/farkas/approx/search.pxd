cimport farkas.native.clib as clib
from farkas.native.bag cimport Bag
from farkas.native.kernel cimport Kernel
from farkas.native.random cimport Random


cdef class Search(Kernel):
    cdef readonly signed char[::1] best
    cdef readonly double best_cost
    cdef int size
    cdef Random random
    cdef signed char[::1] state
    cdef Bag changed
    cdef double cost, goal, margin

    cdef void toggle(self, int item) noexcept nogil
    cdef bint is_better(self) noexcept nogil
    cdef void save_if_better(self) noexcept nogil
    cdef bint short_of_goal(self) noexcept nogil
