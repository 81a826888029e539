cimport cython

cimport farkas.linalg.precision as precision
from farkas.linalg.vector cimport PackedVector, SparseVector


@cython.final
cdef class ColumnBlocks:
    cdef int num_blocks, nonbasic_entries
    cdef int[::1] length, split, first, offset, column_at, place, block_of, index
    cdef double[::1] value, dots

    cdef void fill(
        self, const int[::1] start, const int[::1] index, const double[::1] value
    ) noexcept nogil
    cdef void mark_basic(self, int j) noexcept nogil
    cdef void mark_nonbasic(self, int j) noexcept nogil
    cdef void swap(self, int block, int p, int q) noexcept nogil
    @cython.locals(count=Py_ssize_t, p=Py_ssize_t)
    cdef void multiply(self, SparseVector vector, PackedVector product) noexcept nogil
    @cython.locals(length=Py_ssize_t, base=Py_ssize_t, p=Py_ssize_t)
    cdef void multiply_block(self, int block, SparseVector vector) noexcept nogil
