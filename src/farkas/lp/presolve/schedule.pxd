cimport cython

cimport farkas.lp.presolve.rules.aggregation as aggregation
cimport farkas.lp.presolve.rules.dominated_column as dominated_column
cimport farkas.lp.presolve.rules.dominated_row as dominated_row
cimport farkas.lp.presolve.rules.doubleton_equation as doubleton_equation
cimport farkas.lp.presolve.rules.dual_fixing as dual_fixing
cimport farkas.lp.presolve.rules.fixed_column as fixed_column
cimport farkas.lp.presolve.rules.forcing_row as forcing_row
cimport farkas.lp.presolve.rules.redundant_row as redundant_row
cimport farkas.lp.presolve.rules.singleton_row as singleton_row
cimport farkas.lp.presolve.rules.slack_column as slack_column
cimport farkas.lp.presolve.sides as sides
cimport farkas.native.clib as clib
from farkas.lp.presolve.parallel cimport ParallelLines
from farkas.lp.presolve.propagation cimport Propagation
from farkas.lp.presolve.workspace cimport Workspace

cdef int FILL_LIMIT, DOMINATED_COLUMNS, PARALLEL_ROWS, PARALLEL_COLUMNS, AGGREGATIONS, SWEEPS
cdef double WORK_PER_ENTRY, WORTHWHILE_SHARE, RETRY_SHARE


@cython.final
cdef class Schedule:
    cdef Workspace w
    cdef ParallelLines parallel
    cdef Propagation box
    cdef double work_limit
    cdef int next_sweep
    cdef double[::1] due

    @cython.locals(paid=bint)
    cdef bint run_next(self) noexcept nogil
    cdef double size(self) noexcept nogil
    cdef void sweep(self, int sweep) noexcept nogil
    cdef void aggregate(self, int fill_limit) noexcept nogil
    cdef void settle(self) noexcept nogil
    cdef void drain(self) noexcept nogil
    cdef bint examine_row(self, int row) noexcept nogil
    cdef bint examine_column(self, int column) noexcept nogil
    cdef bint has_work_left(self) noexcept nogil
