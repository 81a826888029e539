cimport cython

cimport farkas.native.accurate as accurate
cimport farkas.native.clib as clib

cdef int SAFE_DIGITS, MAX_DIGITS, SAFE_POWER
cdef double MARGIN
cdef double POWERS[23]


@cython.final
cdef class Decimals:
    cdef const unsigned char[::1] text
    cdef bint is_shortest

    @cython.locals(digits=int)
    cdef int decimal_end(self, int begin, bint fortran) noexcept
    cdef int digits_end(self, int at) noexcept
    @cython.locals(
        mantissa=cython.longlong, digits=int, zeros=int, power=int, in_fraction=int, at=int
    )
    cdef double quick_value(self, int begin, int end) noexcept
    @cython.locals(size=int, k=int)
    cdef int exponent(self, int at, int end) noexcept
    cdef int peek(self, int at) noexcept


@cython.locals(high=double, low=double)
cdef double quotient(long long mantissa, double divisor) noexcept
