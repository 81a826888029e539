cimport cython

from farkas.formats.scan.decimals cimport Decimals

cdef int END, NAME, NUMBER, AT_MOST, EQUAL, AT_LEAST, BLANK, NEWLINE


@cython.final
cdef class Lexer:
    cdef object source
    cdef bytes data
    cdef const unsigned char[::1] text
    cdef const unsigned char[::1] in_name
    cdef Decimals decimals
    cdef bint lp_solve
    cdef int kind, begin, end, previous_end
    cdef bint starts_line

    cdef int advance(self) except -1
    cdef bint accept(self, int kind) except -1
    cdef bint at_comparison(self) noexcept
    cdef int label_end(self) noexcept
    cdef int skip_label(self) except -1
    cdef int next_on_line(self, int at) noexcept
    cdef str word(self)
    cdef str next_word(self)
    cdef int skip_blanks(self, int at) except -1
    cdef int comment_end(self, int at) except -1
    cdef int scan_number(self) except -1
    cdef int scan_name(self) except -1
    cdef void scan_comparison(self) noexcept
    @cython.locals(depth=int)
    cdef int name_end(self, int at) noexcept
    cdef int peek(self, int at) noexcept
