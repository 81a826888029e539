cimport cython

cimport farkas.lp.simplex.tolerances as tolerances
cimport farkas.native.clib as clib
from farkas.linalg.vector cimport SparseVector
from farkas.lp.simplex.state cimport State


@cython.final
cdef class Reach:
    cdef State state
    cdef SparseVector column

    @cython.locals(logical=int, down=double, up=double, to_lower=double, to_upper=double)
    cpdef tuple of_row(self, int i)
