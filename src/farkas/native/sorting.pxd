cimport cython

cdef int SHORT_RUN

cpdef void sort_by_key(int[::1] order, int start, int end, const double[::1] key) noexcept nogil

@cython.locals(draw=cython.ulonglong, chosen=int, middle=int)
cdef int partition(int[::1] order, int start, int end, const double[::1] key) noexcept nogil
cdef void insertion_sort(int[::1] order, int start, int end, const double[::1] key) noexcept nogil
cdef bint precedes(double key, int index, double other_key, int other_index) noexcept nogil
