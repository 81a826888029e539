cimport cython

cimport farkas.lp.presolve.rules.parallel_columns as parallel_columns
cimport farkas.lp.presolve.rules.parallel_rows as parallel_rows
cimport farkas.lp.presolve.sides as sides
cimport farkas.lp.presolve.tolerances as tolerances
cimport farkas.native.clib as clib
from farkas.lp.presolve.workspace cimport Workspace
from farkas.native.random cimport Random

cdef int PROBES
cdef double DIRECTIONS


@cython.final
cdef class ParallelLines:
    cdef Workspace w
    cdef double[::1] weights, scattered
    cdef int[::1] key, table

    cdef void apply(self, int first, int last) noexcept nogil
    cdef int direction(self, int v) noexcept nogil
    cdef void insert(self, int v, int home) noexcept nogil
    cdef void combine(self, int v, int other) noexcept nogil
    cdef double ratio(self, int v, int other) noexcept nogil
