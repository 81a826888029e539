cimport cython

cdef int NONE


@cython.final
cdef class Tournament:
    cdef int num_groups, num_blocks
    cdef double[::1] score, block_ceiling, group_ceiling

    cdef void set(self, int item, double score) noexcept nogil
    @cython.locals(best=double, ceiling=double, best_block=int)
    cdef int winner(self) noexcept nogil
    @cython.locals(a=double, b=double, c=double, d=double, highest=double)
    cdef double tighten(self, int block) noexcept nogil
