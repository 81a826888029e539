cimport cython

cimport farkas.lp.simplex.tolerances as tolerances
cimport farkas.native.clib as clib
from farkas.linalg.lu cimport LU
from farkas.linalg.vector cimport SparseVector
from farkas.lp.simplex.matrix cimport Matrix
from farkas.native.random cimport Random

cdef int NONE, MOST_TROUBLE, MOST_TROUBLE_POLISHING


@cython.final
cdef class State:
    cdef int num_rows, num_columns, num_variables, num_free, trouble
    cdef Matrix matrix
    cdef LU lu
    cdef double[::1] true_cost, true_lower, true_upper, cost, lower, upper, value, reduced
    cdef signed char[::1] move
    cdef int[::1] slot_of, free, basic
    cdef double[::1] basic_value, basic_lower, basic_upper
    cdef SparseVector primal_scratch, duals
    cdef Random random
    cdef double tolerance, primal_tolerance, dual_tolerance, largest_value, largest_dual
    cdef double most_noise
    cdef readonly double objective, other_work
    cdef readonly long long iterations
    cdef bint factored, costs_changed, bounds_changed

    cpdef double work(self) noexcept nogil
    cdef bint is_stale(self) noexcept nogil
    cdef double recomputing_work(self) noexcept nogil
    @cython.locals(primal_noise=double, dual_noise=double)
    cdef void set_tolerance(self, double tolerance) noexcept nogil
    cdef bint is_polishing(self) noexcept nogil
    cdef bint is_in_trouble(self) noexcept nogil
    cdef double least_pivot(self) noexcept nogil
    cdef void restore_costs(self) noexcept nogil
    cdef void restore_bounds(self) noexcept nogil
    cdef void adopt_bounds(self) noexcept nogil
    cdef bint is_free(self, int j) noexcept nogil
    cdef bint is_boxed(self, int j) noexcept nogil
    cdef void place(self, int j, int move) noexcept nogil
    cdef double dual_infeasibility(self, int j) noexcept nogil
    cdef double primal_infeasibility(self, int slot) noexcept nogil
    cdef bint is_primal_feasible(self) noexcept nogil
    cdef bint is_dual_feasible(self) noexcept nogil
    cdef void seat(self, int j, int slot) noexcept nogil
    cdef void unseat(self, int j, int move) noexcept nogil
    cdef void exchange(self, int entering, int slot, int move, double pivot) noexcept nogil
    cdef int factorize(self) noexcept nogil
    @cython.locals(largest=double)
    cdef void compute_basic_values(self) noexcept nogil
    cdef void compute_reduced_costs(self) noexcept nogil
    cdef void solve_column(self, int j, SparseVector column) noexcept nogil
    cdef bint is_sound(self, double by_row, double by_column) noexcept nogil
