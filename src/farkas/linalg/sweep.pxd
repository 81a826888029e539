cimport cython
from libc.stdint cimport uint64_t

cimport farkas.linalg.precision as precision
cimport farkas.native.bits as bits
from farkas.linalg.vector cimport PackedVector, SparseVector


@cython.final
cdef class Sweep:
    cdef double[::1] values
    cdef uint64_t[::1] marks
    cdef int[::1] found
    cdef Py_ssize_t size, count
    cdef bint dense
    cdef double work

    cdef void load(self, SparseVector vector, int[::1] position, int size, bint dense) noexcept nogil
    @cython.locals(count=Py_ssize_t)
    cdef void scale(self, double[::1] factor) noexcept nogil
    @cython.locals(count=Py_ssize_t)
    cdef void pack(self, PackedVector packed) noexcept nogil
    cdef void resume(self, bint dense) noexcept nogil
    @cython.locals(count=Py_ssize_t)
    cdef void unload_sparse(self, SparseVector vector, int[::1] target) noexcept nogil
    @cython.locals(count=Py_ssize_t)
    cdef void unload_dense(self, SparseVector vector, int[::1] position) noexcept nogil
