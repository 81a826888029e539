cimport farkas.native.clib as clib

cpdef double largest_size(const double[::1] values)
cpdef bint has_size_outside(const double[::1] values, double least, double limit)
