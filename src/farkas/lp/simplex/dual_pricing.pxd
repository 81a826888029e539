cimport cython

cimport farkas.lp.simplex.tolerances as tolerances
from farkas.linalg.vector cimport SparseVector
from farkas.lp.simplex.state cimport State
from farkas.lp.simplex.tournament cimport Tournament

cdef double MISJUDGED


@cython.final
cdef class DualPricing:
    cdef State state
    cdef double[::1] weight
    cdef Tournament scores
    cdef SparseVector tau

    cdef void score_all(self) noexcept nogil
    @cython.locals(excess=double, counted=int, score=double)
    cdef inline void score(self, int slot) noexcept nogil
    @cython.locals(weight=double)
    cdef bint confirm(self, int slot, SparseVector rho) noexcept nogil
    cdef void subtract(self, SparseVector change) noexcept nogil
    cdef void advance(
        self, int leaving, SparseVector rho, SparseVector column, double step
    ) noexcept nogil
