cimport farkas.model.basis as basis
cimport farkas.native.clib as clib

cdef int BASIC, AT_LOWER, AT_UPPER, AT_ZERO, BOTH, NONE

cdef int opposite(int side) noexcept nogil
cdef int times(int side, double factor) noexcept nogil
cdef double sign(int side) noexcept nogil
cdef int favoured(double dual) noexcept nogil
cdef int resting(double lower, double upper) noexcept nogil
cdef double pick(int side, double lower, double upper) noexcept nogil
