cimport farkas.native.clib as clib

cdef void snap_to_bounds(
    double[::1] x, const double[::1] lower, const double[::1] upper, double noise
) noexcept nogil
cdef void snap_signs(
    double[::1] y, const double[::1] lower, const double[::1] upper, double noise
) noexcept nogil
