cimport cython

cimport farkas.linalg.precision as precision
from farkas.linalg.vector cimport PackedVector, SparseVector
from farkas.lp.simplex.state cimport State


@cython.final
cdef class PivotRow:
    cdef State state
    cdef SparseVector rho
    cdef PackedVector alpha
    cdef double[::1] sums
    cdef double penalty

    cdef void compute(self, int slot) noexcept nogil
    @cython.locals(count=int)
    cdef void multiply(self) noexcept nogil
    @cython.locals(touched=Py_ssize_t, count=Py_ssize_t)
    cdef void multiply_by_rows(self) noexcept nogil
    cdef void subtract_from_reduced_costs(self, double factor) noexcept nogil
