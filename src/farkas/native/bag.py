"""A subset of the items 0..size-1 that can be changed, and sampled, in constant time.

Its members are `items[:count]`, in no order. `slot_of` finds each there, or is ABSENT.
"""

from farkas.native.arrays import View, ints

ABSENT = -1


class Bag:
    def __init__(self, size: int) -> None:
        self.count = 0
        self.items: View = ints(size)
        self.slot_of: View = ints(size, ABSENT)

    def add(self, item: int) -> None:
        """Put the item in, unless it is there."""
        if self.slot_of[item] == ABSENT:
            self.items[self.count] = item
            self.slot_of[item] = self.count
            self.count += 1

    def remove(self, item: int) -> None:
        """Take the item out, if it is there."""
        slot = self.slot_of[item]
        if slot != ABSENT:
            self.count -= 1
            self.items[slot] = self.items[self.count]
            self.slot_of[self.items[slot]] = slot
            self.slot_of[item] = ABSENT

    def pop(self) -> int:
        """Remove and return some item. The bag must not be empty."""
        self.count -= 1
        item: int = self.items[self.count]
        self.slot_of[item] = ABSENT
        return item
