cimport cython

cimport farkas.linalg.precision as precision


@cython.final
cdef class Pivots:
    cdef int size, first_logical, count, num_structurals
    cdef const int[::1] start, index
    cdef const double[::1] value
    cdef int[::1] basic, row_at, slot_at, row_position, slot_position
    cdef int[::1] row_count, slot_count, row_start, row_slots, structurals, queue

    cdef void take(self, int row, int slot) noexcept nogil
    cdef void peel(self) noexcept nogil
    cdef void take_logicals(self) noexcept nogil
    @cython.locals(count=int)
    cdef void list_rows(self) noexcept nogil
    @cython.locals(tail=int)
    cdef void take_column_singletons(self) noexcept nogil
    @cython.locals(tail=int)
    cdef void take_row_singletons(self) noexcept nogil
