"""The distinct words of a text, numbered in the order in which they are first seen.

A word is kept as the span of its first sighting, in an open hash table at most half full.
"""

from farkas.formats.scan.codes import NONE
from farkas.formats.scan.records import Records
from farkas.native.arrays import View, ints

BEGIN, END, HASH = 0, 1, 2
FNV_BASIS = 2166136261
FNV_PRIME = 16777619


class Words:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self.text: View = data
        self.spans = Records()
        self.slots: View = ints(256, NONE)

    def count(self) -> int:
        return self.spans.count

    def find(self, begin: int, end: int) -> int:
        """The number of the word `text[begin:end]`, or NONE."""
        word: int = self.slots[self.slot_of(begin, end, self.hash_of(begin, end))]
        return word

    def intern(self, begin: int, end: int) -> int:
        """The number of the word, which is added if it is new."""
        if 2 * self.spans.count >= len(self.slots):
            self.grow()
        hashed = self.hash_of(begin, end)
        slot = self.slot_of(begin, end, hashed)
        word: int = self.slots[slot]
        if word == NONE:
            word = self.spans.add(begin, end, hashed, 0)
            self.slots[slot] = word
        return word

    def reserve(self) -> int:
        """A number that no word will get."""
        return self.spans.add(0, 0, NONE, 0)

    def offset(self, word: int) -> int:
        return self.spans.get(word, BEGIN)

    def string(self, word: int) -> str:
        return self.data[self.spans.get(word, BEGIN) : self.spans.get(word, END)].decode("utf-8")

    def strings(self) -> list[str]:
        return [self.string(word) for word in range(self.spans.count)]

    def hash_of(self, begin: int, end: int) -> int:
        """FNV-1a, with its high bits folded into the low ones that choose the slot."""
        mixed = FNV_BASIS
        for at in range(begin, end):
            mixed = (mixed ^ self.text[at]) * FNV_PRIME
        return (mixed ^ (mixed >> 15)) & 0x7FFFFFFF

    def slot_of(self, begin: int, end: int, hashed: int) -> int:
        """The slot that holds the word, or the empty one where it belongs."""
        mask = len(self.slots) - 1
        slot = hashed & mask
        while self.slots[slot] != NONE:
            word = self.slots[slot]
            if self.spans.get(word, HASH) == hashed and self.equals(word, begin, end):
                break
            slot = (slot + 1) & mask
        return slot

    def equals(self, word: int, begin: int, end: int) -> bool:
        known = self.spans.get(word, BEGIN)
        if self.spans.get(word, END) - known != end - begin:
            return False
        for k in range(end - begin):
            if self.text[known + k] != self.text[begin + k]:
                return False
        return True

    def grow(self) -> int:
        self.slots = ints(4 * len(self.slots), NONE)
        mask = len(self.slots) - 1
        for word in range(self.spans.count):
            if self.spans.get(word, HASH) != NONE:
                slot = self.spans.get(word, HASH) & mask
                while self.slots[slot] != NONE:
                    slot = (slot + 1) & mask
                self.slots[slot] = word
        return 0
