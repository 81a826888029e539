cimport cython

cimport farkas.lp.presolve.rules.aggregation as aggregation
cimport farkas.lp.presolve.rules.doubleton_equation as doubleton_equation
cimport farkas.lp.presolve.rules.fixed_column as fixed_column
cimport farkas.lp.presolve.rules.forcing_row as forcing_row
cimport farkas.lp.presolve.rules.loose_column as loose_column
cimport farkas.lp.presolve.rules.parallel_columns as parallel_columns
cimport farkas.lp.presolve.rules.redundant_row as redundant_row
cimport farkas.lp.presolve.rules.singleton_row as singleton_row
cimport farkas.lp.presolve.rules.slack_column as slack_column
cimport farkas.lp.presolve.rules.tight_row as tight_row
cimport farkas.lp.presolve.sides as sides
cimport farkas.lp.presolve.tape as tape
cimport farkas.native.clib as clib
from farkas.lp.presolve.point cimport Point
from farkas.lp.presolve.workspace cimport Workspace

cdef double BASIC_DUAL

cpdef tuple restore(Workspace w, survivors, x, y, basis, bint with_bounds, bint with_costs)
cdef void rewind(Point p, int[::1] survivors, bint has_optimal_basis)
@cython.locals(is_basic=bint)
cdef void complete(Point p, int v, bint has_optimal_basis) noexcept nogil
cdef bint is_noise(Point p, int column) noexcept nogil
cdef void undo(Point p, int step) noexcept nogil
