cimport cython

cimport farkas.lp.presolve.sides as sides
cimport farkas.lp.presolve.tolerances as tolerances
cimport farkas.native.clib as clib
from farkas.lp.presolve.activity cimport Activity
from farkas.lp.presolve.workspace cimport Workspace

cdef double PIVOT_THRESHOLD


@cython.final
cdef class Propagation:
    cdef Workspace w
    cdef double[::1] lower, upper, proposal
    cdef Activity activity
    cdef signed char[::1] needed
    cdef int[::1] proposer

    cdef bint bound_columns(self) noexcept nogil
    cdef bint looked_free(self, int column) noexcept nogil
    cdef bint bound_prices(self) noexcept nogil
    cdef void start(self, int v, double lower, double upper) noexcept nogil
    cdef void propose_prices(self, int column) noexcept nogil
    cdef void propose(self, Activity measured, int line, int side, double limit) noexcept nogil
    @cython.locals(shrunk=bint)
    cdef bint accept(self, int first, int last) noexcept nogil
