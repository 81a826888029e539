cimport cython

cimport farkas.native.clib as clib
cimport farkas.native.sorting as sorting
from farkas.linalg.vector cimport SparseVector
from farkas.lp.simplex.state cimport State

cdef int NONE
cdef double SAFE_SHARE


@cython.final
cdef class PrimalRatioTest:
    cdef State state
    cdef int[::1] blockers, breakpoints
    cdef double[::1] step, blocking_step
    cdef int num_blockers, num_breakpoints, leaving_move
    cdef bint in_phase_one
    cdef double longest

    cdef int choose(
        self, SparseVector column, int move, double slope, double reach, bint bland
    ) noexcept nogil
    @cython.locals(longest=double, ahead=double, behind=double)
    cdef void collect(self, SparseVector column, int move, double allowance) noexcept nogil
    @cython.locals(count=int, largest=double)
    cdef int last_breakpoint(self, SparseVector column, double slope, bint bland) noexcept nogil
    cdef int largest_blocker(self, SparseVector column) noexcept nogil
    cdef int first_blocker(self) noexcept nogil
