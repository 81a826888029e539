cimport cython

cimport farkas.lp.presolve.sides as sides
cimport farkas.lp.presolve.tolerances as tolerances
cimport farkas.native.clib as clib
from farkas.lp.presolve.workspace cimport Workspace

cdef int SEVERAL, LONG_ROW

@cython.locals(rising=bint)
cdef int only_lock(Workspace w, int column, int side) noexcept nogil
cdef bint is_open(Workspace w, int column, int side) noexcept nogil
cdef bint is_free(Workspace w, int column) noexcept nogil
cdef bint can_define(Workspace w, int row, int side, int column, double pivot) noexcept nogil
