cimport cython


@cython.locals(stakes=cython.double[::1], stake=double, k=int)
cdef at_stake(const int[::1] start, const double[::1] chance, const double[::1] weight)

@cython.locals(point=cython.schar[::1], advantage=double, k=int, literal=Py_ssize_t)
cdef fix_variables(
    const int[::1] start, const int[::1] owners, const double[::1] stakes, signed char[::1] satisfied
)
