cimport cython

cimport farkas.lp.presolve.sides as sides
cimport farkas.lp.presolve.tolerances as tolerances
cimport farkas.native.clib as clib

cdef int POOL_PER_ENTRY, POOL_EXTRA, POOL_LIMIT


@cython.final
cdef class Matrix:
    cdef int num_columns, size, capacity, used
    cdef int[::1] start, end, room_end, index, twin
    cdef double[::1] value
    cdef long long work

    cdef void load(self, const int[::1] start, const int[::1] index, const double[::1] value)
    cdef int length(self, int v) noexcept nogil
    cdef int find(self, int u, int v) noexcept nogil
    cdef double largest(self, int v) noexcept nogil
    cdef double dot(self, int v, double[::1] vector, double first_term) noexcept nogil
    cdef void spread(self, int v, double factor, double[::1] vector) noexcept nogil
    cdef double room_needed(self, int v, int extra) noexcept nogil
    cdef void add(self, int row, int column, double amount) noexcept nogil
    cdef void remove(self, int v) noexcept nogil
    cdef void archive(self, signed char[::1] removed)
    cdef void pack(self, int[::1] index, double[::1] value) noexcept nogil
    cdef void link(self, int row, int column, double value) noexcept nogil
    cdef void unlink(self, int v, int k) noexcept nogil
    cdef void move(self, int source, int target) noexcept nogil
    cdef void make_room(self, int v) noexcept nogil
