cimport cython

@cython.locals(matched=cython.schar[::1], chosen=cython.int[::1])
cpdef maximal_matching(int size, const int[::1] tail, const int[::1] head, const int[::1] order)
