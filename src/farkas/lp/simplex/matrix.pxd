cimport cython

from farkas.linalg.vector cimport SparseVector
from farkas.lp.simplex.column_blocks cimport ColumnBlocks


@cython.final
cdef class Matrix:
    cdef int num_rows, num_columns
    cdef int[::1] start, index, row_start, row_split, row_index, row_place, column_place
    cdef double[::1] value, row_value
    cdef ColumnBlocks blocks

    cdef void transpose(self) noexcept nogil
    cdef void mark_basic(self, int j) noexcept nogil
    cdef void mark_nonbasic(self, int j) noexcept nogil
    cdef void swap(self, int a, int b) noexcept nogil
    cdef void add_column(self, int j, double factor, SparseVector vector) noexcept nogil
    cdef double dot_column(self, int j, SparseVector vector) noexcept nogil
