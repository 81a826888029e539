cimport cython

cimport farkas.native.clib as clib
from farkas.linalg.lines cimport Lines
from farkas.native.heap cimport Heap

cdef int NONE, SLICE

cdef void append(Lines lines, int line, int index, double value) noexcept nogil
cdef long long extract(Lines lines, int line, int index) noexcept nogil
cdef int length(Lines lines, int line) noexcept nogil
cdef int shortest_across(Lines lines, int line, Lines crossing) noexcept nogil
cdef tuple triplets(Lines lines)


@cython.final
cdef class ModularLU:
    cdef long long prime, work
    cdef Lines rows, columns, lower
    cdef Heap rows_by_length, columns_by_length
    cdef int[::1] place
    cdef readonly int[::1] pivot_rows, pivot_columns, inverses
    cdef readonly int rank

    cpdef load(self, const int[::1] rows, const int[::1] columns, const int[::1] values)
    cpdef bint eliminate(self) noexcept nogil
    cdef double fill(self, int row, int column) noexcept nogil
    cdef void requeue(self, int row, int column) noexcept nogil
    cdef void pivot(self, int row, int column) noexcept nogil
    cdef void retire(self, int row, int column, long long inverse) noexcept nogil
    cdef void add_row(self, int target, int source, long long multiple) noexcept nogil
    @cython.locals(result=cython.longlong, exponent=cython.longlong)
    cdef long long inverse(self, long long value) noexcept nogil
