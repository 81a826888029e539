cimport cython

ctypedef void (*Gemm)(
    char*, char*, int*, int*, int*, double*, double*, int*, double*, int*, double*, double*, int*
) noexcept nogil

cdef int TILE, WORTH_A_CALL


@cython.final
cdef class Multiplier:
    cdef Gemm dgemm
    cdef int rows, columns, depth

    cdef void shape(self, int rows, int columns, int depth) noexcept nogil
    @cython.locals(plain=char, minus_one=double, one=double, rows=int)
    cdef void subtract(self, double* C, int c_stride, double* A, int a_stride, double* B) noexcept nogil


cdef void subtract_rows(double* target, double* factors, double* B, Py_ssize_t columns, int count) noexcept nogil
cdef double dot(double* x, double* y, int size) noexcept nogil
