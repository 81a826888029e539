cimport cython

cimport farkas.native.clib as clib
from farkas.formats.scan.words cimport Words

cdef int ZERO, NEGATE, SAFE_DIGITS, SAFE_POWER, LONG_TOKEN
cdef double POWERS[23]


@cython.final
cdef class NumberTable:
    cdef object source
    cdef bytes data
    cdef const unsigned char[::1] text
    cdef Words words
    cdef double[::1] values
    cdef signed char[::1] doubtful
    cdef dict known, aliases

    cdef int code(self, int begin, int end) except -1
    cpdef int code_of(self, object value) except -1
    cpdef int add(self, int first, int second) except -1
    cpdef object exact(self, int code)
    cpdef double value(self, int code) noexcept
    cdef int store(self, int word, double value, bint doubtful) except -1
    cdef int convert(self, int word, int begin, int end) except -1
    @cython.locals(mantissa=double, digits=int, zeros=int, power=int, in_fraction=int, at=int)
    cdef double convert_short(self, int begin, int end) noexcept
    @cython.locals(size=int, k=int)
    cdef int exponent(self, int at, int end) noexcept
    @cython.locals(token=bytes, value=double)
    cdef int convert_long(self, int word, int begin, int end) except -1
    @cython.locals(digits=int)
    cdef int decimal_end(self, int begin, bint fortran) noexcept
    cdef int digits_end(self, int at) noexcept
    cdef int peek(self, int at) noexcept
