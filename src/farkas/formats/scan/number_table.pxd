cimport cython

cimport farkas.native.clib as clib
from farkas.formats.scan.decimals cimport Decimals
from farkas.formats.scan.words cimport Words

cdef int ZERO, NEGATE, LONG_TOKEN


@cython.final
cdef class NumberTable:
    cdef object source
    cdef bytes data
    cdef Decimals decimals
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
    @cython.locals(value=double)
    cdef int convert(self, int word, int begin, int end) except -1
    @cython.locals(token=bytes, value=double)
    cdef int convert_long(self, int word, int begin, int end) except -1
    @cython.locals(first=int, size=double)
    cpdef bint read_whole_numbers(self, const int[::1] begin, const int[::1] end, double[::1] values)
