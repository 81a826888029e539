cimport cython

from farkas.approx.search cimport Search
from farkas.native.bag cimport Bag
from farkas.native.heap cimport Heap

cdef int NONE
cdef double TICK
cdef long long ROW_WORK, ENTRY_WORK, QUEUE_WORK


@cython.final
cdef class RowWeighting(Search):
    cdef const int[::1] row_start, row_items, column_start, column_items
    cdef const double[::1] price, cheapness
    cdef double[::1] weight, score, moved, queued_key
    cdef int[::1] count, holders
    cdef signed char[::1] allowed
    cdef Bag uncovered
    cdef Heap droppable
    cdef double clock
    cdef int newest

    @cython.locals(best=int, j=int, most=double, gain=double)
    cdef int best_for(self, int row) noexcept nogil
    cdef void add(self, int j) noexcept nogil
    cdef bint drop_cheapest(self) noexcept nogil
    cdef void move(self, int j, double extra_cost) noexcept nogil
    cdef inline void spread(self, int row, double change) noexcept nogil
    cdef void raise_weights(self) noexcept nogil
    @cython.locals(loss=double)
    cdef inline double loss(self, int j) noexcept nogil
    cdef void enqueue(self, int j) noexcept nogil
    cdef void release_newest(self) noexcept nogil
