cimport cython

from farkas.lp.interior.rows cimport Rows

cdef int NONE


@cython.final
cdef class GraphBuilder:
    cdef int size, count, most_entries
    cdef const int[::1] apart, column_start, row_of
    cdef int[::1] node_of, start, index, seen_by
    cdef Rows rows

    cdef void add_node(self, int node) noexcept nogil
    @cython.locals(count=int)
    cdef inline void add_rows_of(self, int j, int node) noexcept nogil
