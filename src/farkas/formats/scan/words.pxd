cimport cython

from farkas.formats.scan.records cimport Records

cdef int NONE, BEGIN, END, HASH
cdef unsigned int FNV_BASIS, FNV_PRIME


@cython.final
cdef class Words:
    cdef bytes data
    cdef const unsigned char[::1] text
    cdef Records spans
    cdef int[::1] slots

    cdef int count(self) noexcept
    cdef int find(self, int begin, int end) noexcept
    cdef int intern(self, int begin, int end) except -1
    cdef int reserve(self) except -1
    cpdef int offset(self, int word) noexcept
    cpdef str string(self, int word)
    @cython.locals(mixed=cython.uint, at=int)
    cdef int hash_of(self, int begin, int end) noexcept
    cdef Py_ssize_t slot_of(self, int begin, int end, int hashed) noexcept
    cdef bint equals(self, int word, int begin, int end) noexcept
    cdef int grow(self) except -1
