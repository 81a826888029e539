# Declarations only: nothing is compiled from the .py file beside this one.

cdef extern from "farkas/native/wide.h" nogil:
    ctypedef long long Wide "farkas_wide"
    int bit_length "farkas_bit_length"(Wide x)
    void touch "farkas_prefetch"(const void* address)
    Wide widen "(farkas_wide)"(long long x)


cdef inline str dtype():
    return "V16" if sizeof(Wide) == 16 else "V8"


cdef inline Wide* view(object array) except NULL:
    if array.dtype != dtype() or not array.flags.c_contiguous:
        raise TypeError("expected a contiguous array of wide integers")
    return <Wide*><size_t>array.ctypes.data


cdef inline void prefetch(const Wide* numbers, const int[::1] items, int first) noexcept nogil:
    if first < items.shape[0]:
        touch(&items[first])
        touch(numbers + first)
        touch(numbers + first + 4)


cdef inline void prefetch_floats(const double[::1] numbers, const int[::1] items, int first) noexcept nogil:
    if first < items.shape[0]:
        touch(&items[first])
        touch(&numbers[first])
