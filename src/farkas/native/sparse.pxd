cimport cython

@cython.locals(new_start="int[::1]", new_index="int[::1]", new_value="double[::1]", line=int, k=int)
cpdef tuple transpose(const int[::1] start, const int[::1] index, const double[::1] value, int size)
