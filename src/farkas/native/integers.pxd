cimport cython

cimport farkas.native.wide as wide
from farkas.native.wide cimport Wide

cpdef zeros(Py_ssize_t size)
cpdef pack(list values)
cpdef list unpack(vector)
@cython.locals(out=cython.double[::1])
cpdef quotients(vector, double divisor)
cpdef magnitude(vector)

@cython.locals(out=cython.schar[::1])
cpdef signs(vector)

@cython.locals(out=cython.schar[::1])
cpdef compare(first, second)
cpdef total(vector)
cpdef dot(first, second)
cpdef combine(Wide a, first, Wide b, second, Wide c)
cpdef multiples(const long long[::1] counts, const signed char[::1] kinds, units)
cpdef net_outflow(flows, const int[::1] tail, const int[::1] head, int size)

@cython.locals(out=cython.schar[::1])
cpdef reduced_signs(costs, potentials, const int[::1] tail, const int[::1] head)
@cython.locals(out=cython.schar[::1])
cpdef cover_signs(weights, shares, const int[::1] tail, const int[::1] head)
