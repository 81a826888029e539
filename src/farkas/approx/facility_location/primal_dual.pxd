cimport cython

from farkas.native.heap cimport Heap
from farkas.native.kernel cimport Kernel

cdef long long EVENT_WORK


@cython.final
cdef class PrimalDual(Kernel):
    cdef int size
    cdef const int[::1] start, facility, client, entry_start, entries
    cdef const double[::1] cost, demand
    cdef int[::1] reached, payers
    cdef double[::1] offer, owed, rate
    cdef signed char[::1] connected, is_paid, is_kept, has_paid
    cdef double time
    cdef Heap queue

    cdef void reach(self, int j) noexcept nogil
    cdef void open(self, int i) noexcept nogil
    cdef void connect(self, int j) noexcept nogil
    cdef void change(self, int i, int payers, double rate, double owed) noexcept nogil
    cdef void await_choice(self, int j) noexcept nogil
