cimport cython

from farkas.linalg.cholesky.tree cimport EliminationTree

cdef int MAX_WIDTH, NARROW
cdef double ZERO_SHARE, NARROW_ZERO_SHARE


@cython.final
cdef class Panels:
    cdef EliminationTree tree
    cdef readonly int count
    cdef readonly double updates
    cdef int[::1] first, row_start, row_end, rows, panel_of, last_panel, filled
    cdef long long[::1] offset

    cdef int width(self, int panel) noexcept nogil
    cdef void find_supernodes(self) noexcept nogil
    cdef bint may_extend(self, int begin, int column, double nonzeros) noexcept nogil
    @cython.locals(height=cython.longlong)
    cdef void add_supernode(self, int begin, int end) noexcept nogil
    cdef void list_rows(self) noexcept nogil
    cdef void add_row(self, int i, int panel) noexcept nogil
