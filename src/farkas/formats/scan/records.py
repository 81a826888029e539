"""A growing list of records of four integers. The fourth is usually an offset into the text."""

import numpy as np

from farkas.native.arrays import Ints, View, ints

WIDTH = 4


class Records:
    def __init__(self) -> None:
        self.cells: View = ints(64 * WIDTH)
        self.count = 0

    def add(self, first: int, second: int, third: int, fourth: int) -> int:
        """Append a record and return its index."""
        at = WIDTH * self.count
        if at == len(self.cells):
            larger = ints(2 * at)
            larger[:at] = self.cells
            self.cells = larger
        self.cells[at] = first
        self.cells[at + 1] = second
        self.cells[at + 2] = third
        self.cells[at + 3] = fourth
        self.count += 1
        return self.count - 1

    def get(self, record: int, field: int) -> int:
        return self.cells[WIDTH * record + field]  # type: ignore[no-any-return]

    def put(self, record: int, field: int, value: int) -> None:
        self.cells[WIDTH * record + field] = value

    def fields(self) -> Ints:
        """A view with one row for each field, to unpack."""
        return np.asarray(self.cells)[: WIDTH * self.count].reshape(-1, WIDTH).T
