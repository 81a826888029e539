"""Items 0..size-1 in doubly linked lists, each item in at most one.

List k is a ring through its anchor, the extra node `size + k`. `after` is DETACHED for an item in
no list.
"""

from farkas.native.arrays import View, ints

DETACHED = -1


class Rings:
    def __init__(self, size: int, lists: int) -> None:
        self.size = size
        self.after: View = ints(size + lists, DETACHED)
        self.before: View = ints(size + lists)
        for k in range(lists):
            self.clear(k)

    def clear(self, k: int) -> None:
        """Empty a list at once. Its items keep their links, so they can still be walked."""
        self.after[self.size + k] = self.before[self.size + k] = self.size + k

    def append(self, k: int, item: int) -> None:
        self.insert(self.before[self.size + k], item)

    def insert(self, node: int, item: int) -> None:
        """Put the item just after a node."""
        following = self.after[node]
        self.after[node] = self.before[following] = item
        self.before[item] = node
        self.after[item] = following

    def remove(self, item: int) -> None:
        previous, following = self.before[item], self.after[item]
        self.after[previous] = following
        self.before[following] = previous
        self.after[item] = DETACHED
