cimport cython

cimport farkas.native.accurate as accurate
from farkas.linalg.vector cimport SparseVector
from farkas.lp.simplex.engine cimport Simplex
from farkas.lp.simplex.state cimport State

cdef int NONE


@cython.final
cdef class Refinement:
    cdef Simplex simplex
    cdef State state
    cdef double[::1] high, low
    cdef SparseVector correction

    cdef void read_point(self, double[::1] values) noexcept nogil
    cdef void read_duals(self, double[::1] y) noexcept nogil
    cdef void read_farkas_vector(self, double[::1] y) noexcept nogil
    cdef void correct_basic_values(self, double[::1] values) noexcept nogil
    @cython.locals(is_basic=bint)
    cdef void correct_duals(self, double[::1] y) noexcept nogil
    cdef void subtract(self, int i, double a, double b) noexcept nogil
    @cython.locals(size=double)
    cdef double load_residual(self) noexcept nogil
