cimport cython

cimport farkas.native.clib as clib
from farkas.linalg.vector cimport PackedVector
from farkas.lp.simplex.state cimport State

cdef int NONE, MANY, VERY_MANY
cdef double SAFE_SHARE


@cython.final
cdef class DualRatioTest:
    cdef State state
    cdef int[::1] variable, group_end
    cdef double[::1] alpha, slack
    cdef int count, num_flips, passed
    cdef double pivot

    cdef int choose(self, PackedVector row, double excess) noexcept nogil
    @cython.locals(count=int)
    cdef void let_free_variables_move(self, PackedVector row, double sign) noexcept nogil
    @cython.locals(limit=double, move=double)
    cdef void collect(self, PackedVector row, double sign, double slope) noexcept nogil
    cdef int gather(self, int first, double step) noexcept nogil
    @cython.locals(step=double)
    cdef double longest_step(self, int first) noexcept nogil
    cdef double slope_lost(self, int first, int end) noexcept nogil
    @cython.locals(first=int, end=int)
    cdef void narrow(self, double slope) noexcept nogil
    cdef double bisect(self, double slope) noexcept nogil
    @cython.locals(first=int, end=int)
    cdef int form_groups(self, double slope) noexcept nogil
    cdef int safest(self, int groups) noexcept nogil
    cdef int largest(self, int first, int end) noexcept nogil
