cimport cython

cdef int VALID, CONFLICT, SEVERAL


@cython.locals(stamps=cython.int[::1], given=int, lemma=int, k=int, h=int, left=int)
cpdef int first_unproved(
    const int[::1] start,
    const int[::1] literals,
    const int[::1] hint_start,
    const int[::1] hints,
    int num_literals,
)

@cython.locals(found=int, k=int)
cdef int open_literal(
    const int[::1] literals, int begin, int end, const int[::1] stamps, int lemma
) noexcept nogil
