/* The widest integer that the compiler has. */
#ifndef FARKAS_WIDE_H
#define FARKAS_WIDE_H

#ifdef __SIZEOF_INT128__
typedef __int128 farkas_wide __attribute__((aligned(8)));

#define farkas_prefetch(address) __builtin_prefetch(address)

static inline int farkas_bit_length(farkas_wide x) {
    unsigned long long high = (unsigned long long)(x >> 64), low = (unsigned long long)x;
    return high ? 128 - __builtin_clzll(high) : low ? 64 - __builtin_clzll(low) : 0;
}
#else
typedef long long farkas_wide;

#define farkas_prefetch(address) ((void)0)

static inline int farkas_bit_length(farkas_wide x) {
    int length = 0;
    for (int half = 32; half > 0; half /= 2) {
        if (x >> half) {
            x >>= half;
            length += half;
        }
    }
    return length + (int)x;
}
#endif

#endif
