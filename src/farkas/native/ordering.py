"""A stable argsort of many floats, several times faster than NumPy's own."""

import numpy as np

from farkas.native.arrays import Floats, Ints


def stable_order(keys: Floats) -> Ints:
    """The indices by ascending key, ties going to the smaller index.

    NumPy is far quicker at sorting plain integers. So each key's leading bits are packed with its
    index, and only keys that differ in their last bits alone are left to the slow sort.
    """
    index_mask = (1 << len(keys).bit_length()) - 1
    packed = (keys + 0.0).view(np.int64)  # Adding 0 turns -0 into 0.
    if packed.min(initial=0) < 0:
        packed ^= (packed >> 63) & np.iinfo(np.int64).max  # Negative floats now ascend too.
    truncated = np.bitwise_or.reduce(packed) & index_mask
    packed &= ~index_mask
    packed |= np.arange(len(keys), dtype=np.int32)
    packed.sort()
    packed &= index_mask
    order = packed.astype(np.int32)
    return order.take(np.argsort(keys.take(packed), kind="stable")) if truncated else order
