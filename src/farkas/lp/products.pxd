cdef void scatter(
    const int[::1] start,
    const int[::1] index,
    const double[::1] value,
    const double[::1] x,
    double[::1] product,
)
cdef void gather(
    const int[::1] start,
    const int[::1] index,
    const double[::1] value,
    const double[::1] y,
    double[::1] product,
)
