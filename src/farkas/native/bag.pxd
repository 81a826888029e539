cimport cython

cdef int ABSENT


@cython.final
cdef class Bag:
    cdef readonly int count
    cdef int[::1] items, slot_of

    cpdef void add(self, int item) noexcept nogil
    cpdef void remove(self, int item) noexcept nogil
    cpdef int pop(self) noexcept nogil
