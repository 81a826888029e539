cimport cython

cdef int MAX_FIELDS, BLANK, NEWLINE
cdef bytes LAYOUT


@cython.final
cdef class Lines:
    cdef bytes data
    cdef const unsigned char[::1] text
    cdef const unsigned char[::1] layout
    cdef bint fixed
    cdef readonly int start
    cdef int stop
    cdef readonly int count
    cdef int aligned
    cdef int[::1] begin
    cdef int[::1] end

    cpdef bint advance(self) noexcept
    cpdef bint next_record(self) except -1
    cpdef str field(self, int k)
    cpdef str rest(self, int k)
    cdef bint is_header(self) except -1
    @cython.locals(first=int)
    cdef bint is_comment(self) noexcept
    @cython.locals(at=int)
    cdef void split_on_blanks(self) noexcept
    @cython.locals(at=int, column=int, current=int, field=int)
    cdef void split_by_columns(self) noexcept
    cdef void open_field(self, int at) noexcept
