cimport cython

from farkas.native.heap cimport Heap

cdef int UNDECIDED, TAKEN, LEFT_OUT


@cython.final
cdef class Construction:
    cdef const int[::1] row_start, row_items, column_start, column_items
    cdef const double[::1] cost
    cdef signed char[::1] state, covered
    cdef int[::1] open_rows
    cdef double[::1] y
    cdef Heap queue

    @cython.locals(j=int)
    cpdef greedy(self)
    @cython.locals(slack="double[::1]", least=double, i=int, k=int)
    cpdef primal_dual(self, const int[::1] order)
    @cython.locals(i=int, j=int, k=int, entry=int)
    cpdef peel(self)
    @cython.locals(kept="signed char[::1]", tried="int[::1]", count="int[::1]", needed=bint, j=int)
    cpdef minimal(self, cover, order)
    cdef void take(self, int j, double price, bint peeling) noexcept nogil
    cdef void requeue(self, int j) noexcept nogil
