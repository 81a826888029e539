# Declarations only: nothing is compiled from the .py file beside this one.
# These run for every entry, and Cython cannot inline a call into another module.

cdef enum:
    BASIC, AT_LOWER, AT_UPPER, AT_ZERO
    NONE = -1

cdef extern from * nogil:
    """
    #define farkas_opposite(side) (3 - (side))
    #define farkas_times(side, factor) ((factor) > 0.0 ? (side) : 3 - (side))
    #define farkas_sign(side) ((side) == 1 ? -1.0 : 1.0)
    #define farkas_favoured(dual) ((dual) < 0.0 ? 2 : 1)
    #define farkas_pick(side, lower, upper) ((side) == 1 ? (lower) : (side) == 2 ? (upper) : 0.0)
    #define farkas_slot(v, side) (2 * (v) + (side) - 1)
    """
    int opposite "farkas_opposite"(int side)
    int times "farkas_times"(int side, double factor)
    double sign "farkas_sign"(int side)
    int favoured "farkas_favoured"(double dual)
    double pick "farkas_pick"(int side, double lower, double upper)
    int slot "farkas_slot"(int v, int side)
