cimport farkas.mip.tolerances as tolerances
from farkas.mip.cuts.pool cimport Pool
from farkas.mip.implications cimport Implications

cpdef void separate_implied_bounds(Pool pool, Implications implications) noexcept nogil
