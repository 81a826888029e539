cimport cython

cdef int NONE


@cython.final
cdef class EliminationTree:
    cdef readonly int size
    cdef readonly const int[::1] start, index
    cdef readonly int[::1] order, position, parent, counts
    cdef int[::1] ancestor, first_descendant, last_neighbour
    cdef readonly double nonzeros, flops

    @cython.locals(start="int[::1]", index="int[::1]", count=int)
    cpdef lower_pattern(self)
    cdef void find_parents(self) noexcept nogil
    cdef void renumber_in_postorder(self) noexcept nogil
    cdef void count_columns(self) noexcept nogil
    cdef void count_rows_with_leaf(self, int j) noexcept nogil
    cdef int root_of(self, int j) noexcept nogil
