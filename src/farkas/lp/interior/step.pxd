cimport cython

cimport farkas.lp.interior.newton as newton
cimport farkas.native.clib as clib
from farkas.lp.interior.newton cimport NewtonSystem
from farkas.lp.interior.point cimport Direction, Point

cdef double LEAST_WEIGHT, LEAST_FREE_WEIGHT, ROW_SHIFT, ERROR_SHARE, HARMLESS_ERROR
cdef double BOLD_CENTRING, CAUTIOUS_CENTRING, SHORT_STEP
cdef double STRETCH, REACH, SPREAD, LONG_STEP, LEAST_SHARE, MOST_SHARE, BLOCKING_PRODUCT


@cython.final
cdef class Stepper:
    cdef Point point
    cdef NewtonSystem system
    cdef readonly Direction direction
    cdef Direction trial
    cdef int correctors
    cdef double[::1] inverse_s, h
    cdef double most_centring
    cdef bint refining

    @cython.locals(longer=bint)
    cpdef void step(self)
    cdef void predict(self) noexcept nogil
    cdef double centring_target(self) noexcept nogil
    cdef double mean_product_after_step(self) noexcept nogil
    cdef inline double product(self, Py_ssize_t k, double primal_step, double dual_step) noexcept nogil
    cdef void correct(self, double mu) noexcept nogil
    cdef bint recentre(self, double mu) noexcept nogil
    cdef void solve(self, Direction d) noexcept nogil
    cdef void complete_sides(self, Direction d) noexcept nogil
    cdef void move(self) noexcept nogil


cdef double share_leaving(double left) noexcept nogil
