cimport farkas.native.clib as clib
from farkas.mip.cuts.knapsack cimport Knapsack

cdef double LEAST_FRACTION, LARGEST_QUOTIENT
cdef int MAX_DIVISORS, MAX_COMPLEMENTS

cdef void propose_rounding(Knapsack knapsack) noexcept nogil
cdef bint is_new_weight(Knapsack knapsack, int position) noexcept nogil
cdef void improve_by_complementing(Knapsack knapsack, double divisor, double best) noexcept nogil
cdef double rounded(double weight, double fraction, double stretch) noexcept nogil
cdef double depth(Knapsack knapsack, double divisor) noexcept nogil
cdef void propose(Knapsack knapsack, double divisor) noexcept nogil
