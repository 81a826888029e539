# Declarations only: nothing is compiled from the .py file beside this one.

cdef extern from "<math.h>" nogil:
    const double INFINITY
    double ceil(double x)
    double copysign(double x, double y)
    double exp(double x)
    double fabs(double x)
    double floor(double x)
    int ilogb(double x)
    bint isfinite(double x)
    bint isnan(double x)
    double ldexp(double x, int exponent)
    double log(double x)
    double log2(double x)
    double sqrt(double x)

cdef extern from * nogil:
    long long truncate "(long long)"(double x)
