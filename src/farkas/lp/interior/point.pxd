cimport cython

cimport farkas.native.clib as clib
from farkas.lp.interior.rows cimport Rows

cdef double FAR_SIDE


@cython.final
cdef class Point:
    cdef readonly int m, n, sides
    cdef Rows rows
    cdef readonly int[::1] variable, fixed, free
    cdef readonly double[::1] sign, bound, cost, v, y, s, z
    cdef readonly double[::1] primal_residual, side_residual, dual_residual
    cdef readonly double primal_error, dual_error, primal_objective, dual_objective, mu
    cdef readonly double primal_size, dual_size
    cdef public double primal_scale, dual_scale

    cpdef void measure(self) noexcept nogil
    cdef void measure_primal(self) noexcept nogil
    cdef void measure_dual(self) noexcept nogil


@cython.final
cdef class Direction:
    cdef readonly double[::1] v, y, s, z, target
    cdef readonly double primal_step, dual_step
    cdef int primal_block, dual_block
