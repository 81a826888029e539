cimport cython

cimport farkas.native.clib as clib

cdef double REACH


@cython.final
cdef class Units:
    cdef int num_rows, num_columns
    cdef readonly double[::1] row, column
    cdef const int[::1] row_block, start, index
    cdef const double[::1] cost, lower, upper, row_lower, row_upper
    cdef double[::1] sample, centre, count, pull
    cdef int[::1] sample_block
    cdef int num_samples, everything

    cpdef double settle(self) noexcept nogil
    cdef int block(self, int j) noexcept nogil
    cdef void note_limits(self, int block, double lower, double upper, double shift) noexcept nogil
    cdef void note(self, int block, double value, double shift) noexcept nogil
    cdef void find_centres(self) noexcept nogil
