cimport cython

cdef int ABSENT


@cython.final
cdef class Heap:
    cdef readonly int count
    cdef int[::1] items, slot_of
    cdef double[::1] keys

    cpdef bint contains(self, int item) noexcept nogil
    cpdef int top(self) noexcept nogil
    cpdef double top_key(self) noexcept nogil
    cpdef void push(self, int item, double key) noexcept nogil
    cpdef int pop(self) noexcept nogil
    cpdef void remove(self, int item) noexcept nogil
    cpdef void clear(self) noexcept nogil
    cdef inline void refill(self, int slot, int item, double key) noexcept nogil
    cdef void sift_up(self, int slot, int item, double key) noexcept nogil
    cdef void sift_down(self, int slot, int item, double key) noexcept nogil
    cdef inline void place(self, int slot, int item, double key) noexcept nogil
