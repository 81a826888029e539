"""Disjoint sets of the items 0..size-1, with union by size and path halving.

`parent[item]` is the next item towards the set's representative, which holds minus the set's size.
"""

from farkas.native.arrays import View, ints


class UnionFind:
    def __init__(self, size: int) -> None:
        self.parent: View = ints(size, -1)

    def find(self, item: int) -> int:
        """The representative of the item's set."""
        while self.parent[item] >= 0:
            above = self.parent[item]
            if self.parent[above] >= 0:
                above = self.parent[above]
                self.parent[item] = above
            item = above
        return item

    def merge(self, first: int, second: int) -> bool:
        """Merge two items' sets; False if they were one already."""
        larger, smaller = self.find(first), self.find(second)
        if larger == smaller:
            return False
        if self.parent[larger] > self.parent[smaller]:
            larger, smaller = smaller, larger
        self.parent[larger] += self.parent[smaller]
        self.parent[smaller] = larger
        return True
