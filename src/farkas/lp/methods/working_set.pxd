cdef void choose(
    const int[::1] start,
    const int[::1] index,
    const int[::1] ranked,
    int[::1] places,
    signed char[::1] chosen,
)
