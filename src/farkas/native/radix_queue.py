"""A monotone priority queue of the items 0..size-1, with wide integers for keys.

It serves where `Heap` would round: no key may be negative, or less than the last one popped.
Keys are read in base 32. An item waits in the bucket named by the highest digit in which its key
differs from `floor`, and by its own value of that digit. So buckets are in the order of their
keys, those of the lowest digit hold equal keys, and an item only ever moves to a lower digit.
Equal keys leave in the order of their arrival.
"""

from farkas.native import integers, wide
from farkas.native.arrays import View, longs
from farkas.native.rings import Rings

DIGIT_BITS = 5
BASE = 1 << DIGIT_BITS


class RadixQueue:
    def __init__(self, size: int, largest_key: int) -> None:
        levels = wide.bit_length(largest_key) // DIGIT_BITS + 1
        self.size = size
        self.count = 0
        self.floor = 0
        self.keys = integers.zeros(size)
        self.key = wide.view(self.keys)
        self.buckets = Rings(size, levels * BASE)
        self.occupied: View = longs(levels)
        """For each digit, a bit for every bucket that may hold an item."""

    def contains(self, item: int) -> bool:
        return not self.buckets.after[item] < 0

    def push(self, item: int, key: int) -> None:
        """Add the item, or change its key if it is there."""
        self.remove(item)
        self.count += 1
        self.key[item] = key
        self.file(item)

    def remove(self, item: int) -> None:
        """Take the item out, if it is there."""
        if self.contains(item):
            self.buckets.remove(item)
            self.count -= 1

    def pop(self) -> int:
        """Remove and return an item of least key. The queue must not be empty."""
        bucket = self.first_bucket()
        if bucket >= BASE:
            self.spread(bucket)
            bucket = self.first_bucket()
        item: int = self.buckets.after[self.size + bucket]
        self.remove(item)
        return item

    def upcoming(self) -> int:
        """A good guess at the next item to be popped. The queue must not be empty."""
        item: int = self.buckets.after[self.size + self.first_bucket()]
        return item

    def restart(self) -> None:
        """Empty the queue, and allow small keys again."""
        for item in range(self.size):
            self.remove(item)
        self.floor = 0

    def file(self, item: int) -> None:
        level = (wide.bit_length((self.key[item] ^ self.floor) | 1) - 1) // DIGIT_BITS
        digit = (self.key[item] >> (level * DIGIT_BITS)) & (BASE - 1)
        self.occupied[level] |= wide.widen(1) << digit
        self.buckets.append(level * BASE + digit, item)

    def first_bucket(self) -> int:
        level = 0
        while True:
            while self.occupied[level] == 0:
                level += 1
            lowest_bit = self.occupied[level] & -self.occupied[level]
            bucket = level * BASE + wide.bit_length(lowest_bit) - 1
            if self.buckets.after[self.size + bucket] < self.size:
                return bucket
            self.occupied[level] ^= lowest_bit

    def spread(self, bucket: int) -> None:
        """Raise the floor to the least key of the first bucket, and file its items anew."""
        first = item = self.buckets.after[self.size + bucket]
        self.floor = self.key[first]
        while item < self.size:
            self.floor = min(self.floor, self.key[item])
            item = self.buckets.after[item]
        self.buckets.clear(bucket)
        while first < self.size:
            item, first = first, self.buckets.after[first]
            self.file(item)
