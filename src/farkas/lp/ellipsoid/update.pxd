cimport cython
cimport farkas.native.clib as clib

@cython.locals(axis=cython.double[::1], n=Py_ssize_t, i=Py_ssize_t, j=Py_ssize_t)
cpdef shrink(
    double[::1] centre, double[:, ::1] shape, const double[::1] normal, double side, double thinnest
)

@cython.locals(n=Py_ssize_t, j=Py_ssize_t, even=double, odd=double)
cdef double row_times(const double[:, ::1] matrix, Py_ssize_t i, const double[::1] x) noexcept nogil
