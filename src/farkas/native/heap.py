"""A min-heap of the items 0..size-1, whose keys can be changed and which can be removed.

It is 4-ary: no slot's key is less than that of its parent, slot (k - 1) // 4. `slot_of` finds an
item's slot, and is ABSENT for an item that is not in the heap. Negate the keys for a max-heap.
"""

from farkas.native.arrays import View, floats, ints

ABSENT = -1


class Heap:
    def __init__(self, size: int) -> None:
        self.count = 0
        self.items: View = ints(size)
        self.keys: View = floats(size)
        self.slot_of: View = ints(size, ABSENT)

    def contains(self, item: int) -> bool:
        return not self.slot_of[item] < 0

    def top(self) -> int:
        """The item of least key. The heap must not be empty."""
        item: int = self.items[0]
        return item

    def top_key(self) -> float:
        key: float = self.keys[0]
        return key

    def push(self, item: int, key: float) -> None:
        """Add the item, or change its key if it is there."""
        slot = self.slot_of[item]
        if slot == ABSENT:
            self.count += 1
            self.sift_up(self.count - 1, item, key)
        else:
            self.refill(slot, item, key)

    def pop(self) -> int:
        """Remove and return the item of least key. The heap must not be empty."""
        item = self.top()
        self.remove(item)
        return item

    def remove(self, item: int) -> None:
        """Take the item out, if it is there."""
        slot = self.slot_of[item]
        if slot == ABSENT:
            return
        self.slot_of[item] = ABSENT
        self.count -= 1
        if slot < self.count:
            self.refill(slot, self.items[self.count], self.keys[self.count])

    def clear(self) -> None:
        for slot in range(self.count):
            self.slot_of[self.items[slot]] = ABSENT
        self.count = 0

    def refill(self, slot: int, item: int, key: float) -> None:
        """Overwrite a slot, and move the new entry to where it belongs."""
        if key < self.keys[slot]:
            self.sift_up(slot, item, key)
        else:
            self.sift_down(slot, item, key)

    def sift_up(self, slot: int, item: int, key: float) -> None:
        while slot > 0:
            parent = (slot - 1) >> 2
            if self.keys[parent] <= key:
                break
            self.place(slot, self.items[parent], self.keys[parent])
            slot = parent
        self.place(slot, item, key)

    def sift_down(self, slot: int, item: int, key: float) -> None:
        while slot <= (self.count - 2) >> 2:
            child = 4 * slot + 1
            least = self.keys[child]
            for sibling in range(child + 1, min(child + 4, self.count)):
                child = sibling if self.keys[sibling] < least else child
                least = min(least, self.keys[sibling])
            if key <= least:
                break
            self.place(slot, self.items[child], least)
            slot = child
        self.place(slot, item, key)

    def place(self, slot: int, item: int, key: float) -> None:
        self.items[slot] = item
        self.keys[slot] = key
        self.slot_of[item] = slot
