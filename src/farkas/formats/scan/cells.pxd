cimport cython

from farkas.formats.scan.number_table cimport NumberTable
from farkas.formats.scan.words cimport Words

cdef int BLANK, NEWLINE, COMMENT


@cython.final
cdef class Cutter:
    cdef const unsigned char[::1] text
    cdef int separator, cells, rows
    cdef int[::1] begin, end, start

    cdef void cut_line(self, int begin, int end) noexcept
    cdef void cut_at_blanks(self, int at, int end) noexcept
    cdef void cut_at_separators(self, int begin, int end) noexcept
    cdef void add(self, int begin, int end) noexcept


@cython.locals(numbers=cython.int[::1], words=Words)
cpdef tuple distinct_words(bytes data, const int[::1] begin, const int[::1] end)

@cython.locals(numbers=cython.int[::1])
cpdef number_codes(NumberTable table, const int[::1] begin, const int[::1] end, int blank)
