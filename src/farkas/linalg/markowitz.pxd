cimport cython

cimport farkas.linalg.precision as precision
cimport farkas.native.clib as clib
from farkas.linalg.dense_lu cimport DenseLU
from farkas.linalg.lines cimport Lines
from farkas.linalg.pivots cimport Pivots

cdef int NONE, SEARCH_LIMIT, DENSE_FROM_SIZE
cdef double DENSE_SHARE


@cython.final
cdef class Buckets:
    cdef int size
    cdef int[::1] next, previous

    cdef void reset(self, int largest_count) noexcept nogil
    cdef void insert(self, int item, int count) noexcept nogil
    cdef void remove(self, int item) noexcept nogil


@cython.final
cdef class Markowitz:
    cdef Pivots pivots
    cdef Lines columns, rows
    cdef Buckets columns_by_count, rows_by_count
    cdef DenseLU dense
    cdef int[::1] retired, place
    cdef double[::1] largest
    cdef int entries, best_row, best_slot
    cdef double threshold, best_merit, work

    cdef void eliminate(self) noexcept nogil
    cdef void load(self) noexcept nogil
    cdef void load_column(self, int slot) noexcept nogil
    cdef void search(self, int left) noexcept nogil
    cdef bint is_settled(self, int searched, double best_possible) noexcept nogil
    @cython.locals(largest=double)
    cdef double least_pivot(self, int slot) noexcept nogil
    cdef void search_column(self, int slot, int count) noexcept nogil
    cdef void search_row(self, int row, int count) noexcept nogil
    cdef void pivot(self, int row, int slot) noexcept nogil
    cdef double retire(self, int slot, int row) noexcept nogil
    cdef void subtract(self, int slot, double factor, int below, int height) noexcept nogil
    cdef void remove_from_row(self, int row, int slot) noexcept nogil
