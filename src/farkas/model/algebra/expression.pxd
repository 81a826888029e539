cimport cython

cdef Py_ssize_t SHORT


cdef class Expression:
    cdef readonly object _store, _terms, _constant
    cdef readonly Py_ssize_t _size


@cython.locals(expression=Expression)
cdef Expression made_of(object store, list terms, Py_ssize_t size, object constant)
cpdef object terms_of(Expression expression)
@cython.locals(terms=list, size=Py_ssize_t)
cdef Expression joined(Expression longer, Expression shorter)
@cython.locals(terms=list, k=Py_ssize_t)
cdef Expression scaled(Expression expression, object factor)
