cimport cython

cimport farkas.linalg.precision as precision
cimport farkas.native.clib as clib
from farkas.linalg.lines cimport Lines
from farkas.linalg.markowitz cimport Markowitz
from farkas.linalg.pivots cimport Pivots
from farkas.linalg.sweep cimport Sweep
from farkas.linalg.triangle cimport Triangle
from farkas.linalg.vector cimport PackedVector, SparseVector

cdef int NONE
cdef double DENSE_SOLVE, STRICTEST_THRESHOLD


@cython.final
cdef class LU:
    cdef int size, updates, most_updates
    cdef Pivots pivots
    cdef Markowitz kernel
    cdef Triangle lower, upper
    cdef double[::1] inverse_pivot
    cdef int[::1] row_at, slot_at, rejected
    cdef Sweep sweep
    cdef PackedVector entering, leaving
    cdef double factor_work, earlier_work

    cdef double work(self) noexcept nogil
    cdef bint is_stale(self, double other_work) noexcept nogil
    cdef bint prefer_stability(self) noexcept nogil
    cpdef int factorize(self) noexcept nogil
    cdef void fill_with_logicals(self) noexcept nogil
    cdef void assemble(self, int peeled, int rank) noexcept nogil
    cdef void split_column(self, int p, int slot, int first_eliminated) noexcept nogil
    cdef void place_entry(self, int p, int position, double value) noexcept nogil
    cpdef bint update(self, int slot, double pivot) noexcept nogil
    cpdef void solve(self, SparseVector vector) noexcept nogil
    cpdef void solve_entering(self, SparseVector vector) noexcept nogil
    cpdef void solve_transposed(self, SparseVector vector) noexcept nogil
    cpdef void solve_leaving(self, int slot, SparseVector vector) noexcept nogil
    @cython.locals(dense=bint)
    cdef inline void first_half(
        self, Triangle triangle, SparseVector vector, int[::1] position
    ) noexcept nogil
    cdef inline void second_half(
        self, Triangle triangle, SparseVector vector, int[::1] target, int[::1] position
    ) noexcept nogil


cdef void push(Lines lines, int index, double value) noexcept nogil
