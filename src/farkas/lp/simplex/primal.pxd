cimport cython

cimport farkas.lp.simplex.tolerances as tolerances
cimport farkas.lp.simplex.verdict as verdict
cimport farkas.native.clib as clib
from farkas.linalg.vector cimport SparseVector
from farkas.lp.simplex.pivot_row cimport PivotRow
from farkas.lp.simplex.primal_pricing cimport PrimalPricing
from farkas.lp.simplex.primal_ratio cimport PrimalRatioTest
from farkas.lp.simplex.state cimport State

cdef int NONE, STALL
cdef double LARGEST_SHIFT


@cython.final
cdef class PrimalSimplex:
    cdef State state
    cdef PivotRow row, cost_change
    cdef SparseVector column
    cdef PrimalPricing pricing
    cdef PrimalRatioTest ratio_test
    cdef bint fresh, must_rebuild, has_set_aside
    cdef public bint bland
    cdef int num_infeasible, stalled, move, entering

    cdef void start(self) noexcept nogil
    cdef int run(self, double work_limit, long long iteration_limit) noexcept nogil
    cdef int iterate(self) noexcept nogil
    cdef void advance(self, double step) noexcept nogil
    cdef void flip(self, double reach) noexcept nogil
    cdef void pivot(self, int slot) noexcept nogil
    cdef double distance_to_bound(self, int slot) noexcept nogil
    cdef void reject(self) noexcept nogil
    @cython.locals(fixed=bint)
    cdef void shift_bound(self, int slot, int side, double margin) noexcept nogil
    cdef void widen_bounds(self) noexcept nogil
    cdef double penalty(self, int slot) noexcept nogil
    cdef void update_penalties(self) noexcept nogil
    cdef void rebuild(self) noexcept nogil
    cdef void shift_away_rounding(self) noexcept nogil
    cdef void choose_costs(self) noexcept nogil
