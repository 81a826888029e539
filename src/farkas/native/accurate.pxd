cimport cython

cimport farkas.native.clib as clib

cdef double SPLITTER

cdef double sum_error(double a, double b, double total) noexcept nogil
cdef double product_error(double a, double b, double product) noexcept nogil
cpdef double power_of_two(double size) noexcept nogil


@cython.final
cdef class Sum:
    cdef double high, low
    cdef readonly double size

    cdef void clear(self) noexcept nogil
    cpdef void add(self, double term) noexcept nogil
    cpdef double value(self) noexcept nogil
