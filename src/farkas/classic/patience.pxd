cimport cython

@cython.locals(pile=cython.int[::1], previous=cython.int[::1], top=cython.int[::1])
cpdef tuple deal(const int[::1] ranks, bint strict)
