cimport cython

cdef long long LARGEST_POOL


@cython.final
cdef class Lines:
    cdef int[::1] start, end, limit, index
    cdef double[::1] value
    cdef int used, capacity

    cdef void reserve(self, long long extra) noexcept nogil
    @cython.locals(index=object, value=object)
    cdef enlarge(self, int capacity)
    cdef void open(self, int line, int room) noexcept nogil
    cdef void move(self, int line, int room) noexcept nogil
    cdef void make_room(self, int line, int extra) noexcept nogil
