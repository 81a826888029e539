cimport cython

cdef double CANCELLED


@cython.final
cdef class SparseVector:
    cdef int size, count
    cdef int[::1] index
    cdef double[::1] values
    cdef double density, halfway_density

    cdef void clear(self) noexcept nogil
    cdef void add(self, int i, double amount) noexcept nogil
    cdef void copy_from(self, SparseVector other) noexcept nogil
    @cython.locals(count=int)
    cpdef void load(self, const double[::1] values) noexcept nogil
    cdef double squared_norm(self) noexcept nogil


@cython.final
cdef class PackedVector:
    cdef int count
    cdef int[::1] index
    cdef double[::1] value
