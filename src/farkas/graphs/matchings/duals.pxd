cimport farkas.native.wide as wide
from farkas.graphs.matchings.nesting cimport Nesting
from farkas.native.radix_queue cimport RadixQueue
from farkas.native.rings cimport Rings
from farkas.native.wide cimport Wide

cdef int NONE, EVEN, FREE, ODD


cdef class Duals(Nesting):
    cdef readonly object vertex_duals
    cdef Wide now, never
    cdef Wide* weight
    cdef Wide* y_offset
    cdef Wide* z_offset
    cdef signed char[::1] label, side
    cdef int[::1] tree, awaited, changed
    cdef int num_changed
    cdef Rings members
    cdef RadixQueue events

    cdef void join_tree(self, int blossom, int label, int tree) noexcept nogil
    cdef void leave_tree(self, int blossom) noexcept nogil
    cdef void set_side(self, int blossom, int side) noexcept nogil
    cdef void note_change(self, int v) noexcept nogil
    cdef void reschedule(self) noexcept nogil
    cdef void schedule_even(self, int v) noexcept nogil
    cdef void schedule_free(self, int v) noexcept nogil
    cdef inline Wide slack_at_zero(self, int v, int arc) noexcept nogil
    cdef bint is_due(self, int v) noexcept nogil
