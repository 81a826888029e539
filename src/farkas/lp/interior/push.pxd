cimport cython

cimport farkas.native.clib as clib
from farkas.linalg.lu cimport LU
from farkas.linalg.vector cimport SparseVector
from farkas.lp.simplex.engine cimport Simplex
from farkas.lp.simplex.pivot_row cimport PivotRow
from farkas.lp.simplex.state cimport State

cdef int NONE
cdef double LEAST_PIVOT, ALLOWANCE


@cython.final
cdef class Pusher:
    cdef State state
    cdef PivotRow row
    cdef SparseVector column
    cdef double[::1] x, z
    cdef int done
    cdef double step

    cdef void share(self, Simplex simplex)
    cpdef bint run(self, const int[::1] queue, bint primal, double work)
    cdef bint push_primal(self, int j) noexcept nogil
    cdef double nearest_bound(self, int j) noexcept nogil
    cdef inline double primal_room(self, int slot, double fall) noexcept nogil
    cdef int primal_blocker(self, double distance) noexcept nogil
    cdef bint push_dual(self, int j) noexcept nogil
    cdef inline bint may_have_sign(self, int j, double z) noexcept nogil
    cdef int dual_blocker(self, double distance) noexcept nogil
    cdef inline bint can_block(self, int k, double distance) noexcept nogil
    cdef bint is_sound(self, double by_row, int slot) noexcept nogil
    cpdef void settle(self) noexcept nogil


cpdef double complete_basis(LU lu)
