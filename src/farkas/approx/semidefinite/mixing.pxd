cimport cython

cimport farkas.native.clib as clib
from farkas.graphs.adjacency cimport Walker

cdef double MOMENTUM
cdef long long ENTRY_WORK


@cython.final
cdef class Mixing(Walker):
    cdef readonly double[:, ::1] vectors
    cdef readonly double[::1] x, y
    cdef const int[::1] row_start, literals
    cdef const double[::1] cost, need, x_step, y_step, damping
    cdef double[::1] reduced_cost, pull, value, load
    cdef int rank, num_edges, left
    cdef long long step_work

    @cython.locals(shortfall=double, price=double, k=int)
    cdef void move_y(self) noexcept nogil
    @cython.locals(rank=Py_ssize_t, r=Py_ssize_t, u=Py_ssize_t, arc=int, cost=double, stay=double)
    cdef void move_vector(self, Py_ssize_t v) noexcept nogil
    cdef double pull_length(self) noexcept nogil
    @cython.locals(arc=int, j=Py_ssize_t)
    cdef void move_x(self) noexcept nogil
    cdef inline void place(self, Py_ssize_t j, double x) noexcept nogil
    @cython.locals(r=Py_ssize_t, even=double, odd=double)
    cdef inline double distance(self, Py_ssize_t u, Py_ssize_t v) noexcept nogil
    @cython.locals(by_edge="double[::1]", arc=int)
    cpdef distances(self)
