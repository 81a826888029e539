cimport cython

cimport farkas.lp.simplex.tolerances as tolerances
from farkas.linalg.vector cimport PackedVector, SparseVector
from farkas.lp.simplex.state cimport State
from farkas.lp.simplex.tournament cimport Tournament

cdef int NONE


@cython.final
cdef class PrimalPricing:
    cdef State state
    cdef double[::1] weight
    cdef signed char[::1] in_reference
    cdef Tournament scores
    cdef SparseVector projection

    cdef void reset_weights(self) noexcept nogil
    cdef void score_all(self) noexcept nogil
    cdef void score_row(self, PackedVector row) noexcept nogil
    @cython.locals(counted=int, score=double)
    cdef inline void score(self, int j) noexcept nogil
    cdef int first_candidate(self) noexcept nogil
    @cython.locals(least=double)
    cdef void update_weights(
        self, int entering, int slot, SparseVector column, PackedVector row
    ) noexcept nogil
