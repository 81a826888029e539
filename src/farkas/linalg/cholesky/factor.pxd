cimport cython

cimport farkas.linalg.cholesky.dense as dense
cimport farkas.native.clib as clib
from farkas.linalg.cholesky.dense cimport Multiplier
from farkas.linalg.cholesky.panels cimport Panels

cdef int NONE, TILE_ROWS, BLOCK
cdef double NOISE, DEPENDENT, LEAST_PIVOT


@cython.final
cdef class Cholesky:
    cdef readonly int size
    cdef readonly Panels panels
    cdef Multiplier multiplier
    cdef const int[::1] start, index
    cdef readonly double[::1] value, diagonal
    cdef double[::1] entries, pivots, inverse_pivots, magnitude, scaled, product
    cdef int[::1] place, cursor, waiting, next_waiting, columns
    cdef int done
    cdef bint definite
    cdef double flops

    cpdef void begin(self) noexcept nogil
    cpdef void advance(self, double flops)
    cdef void finish_panel(self, int panel) noexcept nogil
    cdef inline int width(self, int panel) noexcept nogil
    cdef inline double* row(self, int panel, int k) noexcept nogil
    cdef inline void wait(self, int panel, int cursor) noexcept nogil
    cdef void load(self, int panel) noexcept nogil
    cdef void update(self, int panel, int source) noexcept nogil
    @cython.locals(k=Py_ssize_t, c=Py_ssize_t)
    cdef inline void scale_rows(self, double* block, int stride, int count, int first, int depth) noexcept nogil
    @cython.locals(r=Py_ssize_t)
    cdef void update_by_column(self, int panel, int source, int count) noexcept nogil
    @cython.locals(adjacent=bint)
    cdef void update_tile(self, int panel, int source, int begin, int count) noexcept nogil
    cdef void eliminate(self, int panel) noexcept nogil
    @cython.locals(r=Py_ssize_t, c=Py_ssize_t)
    cdef inline void divide_rows(self, int j, double* corner, int width, int count, int height) noexcept nogil
    cdef inline void choose_pivot(self, int j, double* corner, int width, int c) noexcept nogil
    cdef void record_magnitudes(self, int panel) noexcept nogil
    cpdef void solve(self, double[::1] x) noexcept nogil
    @cython.locals(r=Py_ssize_t)
    cdef inline void solve_forward(self, int panel, double* x) noexcept nogil
    @cython.locals(r=Py_ssize_t)
    cdef inline void solve_backward(self, int panel, double* x) noexcept nogil
