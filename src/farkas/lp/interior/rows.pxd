cimport cython


@cython.final
cdef class Rows:
    cdef readonly int count, num_columns
    cdef readonly int[::1] start, index
    cdef readonly double[::1] value

    cdef void fill(self, const int[::1] start, const int[::1] index, const double[::1] value)
    @cython.locals(k=Py_ssize_t, end=Py_ssize_t)
    cdef double dot(self, int i, const double* x) noexcept nogil
    @cython.locals(k=Py_ssize_t)
    cdef void add_combination(self, const double* y, double sign, double* x) noexcept nogil
