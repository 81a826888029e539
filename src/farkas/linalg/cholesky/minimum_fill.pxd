cimport cython

cimport farkas.native.clib as clib
from farkas.native.heap cimport Heap

cdef int NONE, DEAD


@cython.final
cdef class MinimumFill:
    cdef int[::1] first, length, lists, pool, element_count, weight, degree
    cdef int[::1] next_member, last_member, bucket_of, bucket_head, bucket_next, pivots
    cdef long long[::1] outside
    cdef long long stamp, steps
    cdef int size, pool_end, pivot_count
    cdef Heap queue
    cdef readonly int remaining
    cdef double flops
    cdef readonly double least_flops

    cpdef long long run(self, long long steps)
    @cython.locals(order="int[::1]")
    cpdef order(self)
    cdef void queue_all(self) noexcept nogil
    cdef inline void enqueue(self, int node, double joined) noexcept nogil
    cdef void eliminate(self, int pivot) noexcept nogil
    cdef void form_element(self, int pivot) noexcept nogil
    cdef inline void admit(self, int node, int pivot) noexcept nogil
    cdef void compact_pool(self) noexcept nogil
    cdef inline void measure_elements(self, int node) noexcept nogil
    @cython.locals(others=cython.longlong, checksum=cython.uint)
    cdef void prune(self, int node, int pivot) noexcept nogil
    cdef void merge_twins(self, int bucket) noexcept nogil
    cdef bint is_twin(self, int other, int marked) noexcept nogil
    cdef void merge(self, int node, int into) noexcept nogil
    cdef void finish_element(self, int pivot) noexcept nogil
