cimport cython

cimport farkas.native.clib as clib
cimport farkas.native.wide as wide
from farkas.native.kernel cimport Kernel
from farkas.native.rings cimport Rings
from farkas.native.wide cimport Wide

cdef int NONE, EMPTY, IN_TREE, FULL, SMALLEST_BLOCK


@cython.final
cdef class NetworkSimplex(Kernel):
    cdef readonly object potentials
    cdef object all_flows
    cdef int root, num_arcs, block, next_priced
    cdef const int[::1] tail, head
    cdef Wide big, amount
    cdef Wide* capacity
    cdef Wide* cost
    cdef Wide* flow
    cdef Wide* potential
    cdef signed char[::1] state, points_up
    cdef int[::1] parent, tree_arc, depth, queue
    cdef Rings children

    cdef void plant(self, Wide* supply) noexcept nogil
    cpdef hang(self, const int[::1] exits)
    cdef int price(self) noexcept nogil
    cdef inline Wide reduced_cost(self, int arc) noexcept nogil
    cdef void pivot(self, int entering) noexcept nogil
    cdef int common_ancestor(self, int u, int v) noexcept nogil
    cdef int bottleneck(self, int v, int apex, bint upwards) noexcept nogil
    cdef void send(self, int v, int apex, Wide upwards) noexcept nogil
    cdef void exchange(self, int entering, int inside, int outside, int top) noexcept nogil
    cdef int update_subtree(self, int top, Wide shift) noexcept nogil
