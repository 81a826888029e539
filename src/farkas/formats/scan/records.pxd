cimport cython

cdef int WIDTH


@cython.final
cdef class Records:
    cdef int[::1] cells
    cdef readonly Py_ssize_t count

    cdef int add(self, int first, int second, int third, int fourth) except -1
    cdef int get(self, Py_ssize_t record, int field) noexcept
    cdef void put(self, Py_ssize_t record, int field, int value) noexcept
