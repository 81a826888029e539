cimport cython

from farkas.native.kernel cimport Kernel

cdef long long ENTRY_WORK, LINE_WORK


@cython.final
cdef class Iteration(Kernel):
    cdef readonly double[::1] x, y
    cdef const int[::1] start, literals
    cdef const double[::1] need, cost, first_x, first_y, x_step, y_step
    cdef double[::1] value, price, load
    cdef int count, limit

    @cython.locals(shortfall=double, reflected=double, k=int)
    cdef void move_y(self, double pull) noexcept nogil
    @cython.locals(reduced_cost=double, reflected=double)
    cdef void move_x(self, double pull) noexcept nogil
