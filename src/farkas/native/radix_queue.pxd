cimport cython

cimport farkas.native.wide as wide
from farkas.native.rings cimport Rings
from farkas.native.wide cimport Wide

cdef int DIGIT_BITS, BASE


@cython.final
cdef class RadixQueue:
    cdef int size, count
    cdef Wide floor
    cdef object keys
    cdef Wide* key
    cdef Rings buckets
    cdef long long[::1] occupied

    cdef bint contains(self, int item) noexcept nogil
    cdef void push(self, int item, Wide key) noexcept nogil
    cdef void remove(self, int item) noexcept nogil
    cdef int pop(self) noexcept nogil
    cdef int upcoming(self) noexcept nogil
    cdef void restart(self) noexcept nogil
    @cython.locals(digit=int)
    cdef void file(self, int item) noexcept nogil
    cdef int first_bucket(self) noexcept nogil
    cdef void spread(self, int bucket) noexcept nogil
