# Declarations only: nothing is compiled from the .py file beside this one.

from libc.stdint cimport uint64_t

cdef extern from * nogil:
    """
    #define farkas_bit(position) ((uint64_t)1 << ((position) & 63))
    #ifdef _MSC_VER
    #include <intrin.h>
    static int farkas_lowest(uint64_t w) { unsigned long i; _BitScanForward64(&i, w); return i; }
    static int farkas_highest(uint64_t w) { unsigned long i; _BitScanReverse64(&i, w); return i; }
    #else
    #define farkas_lowest(word) __builtin_ctzll(word)
    #define farkas_highest(word) (63 ^ __builtin_clzll(word))
    #endif
    """
    uint64_t bit "farkas_bit"(int position)
    int lowest "farkas_lowest"(uint64_t word)
    int highest "farkas_highest"(uint64_t word)
