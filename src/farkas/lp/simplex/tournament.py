"""The item with the highest score, among scores that change a few at a time.

Each block of 32 scores, and each group of 32 blocks, has a ceiling that is at least its highest
score. Raising a score lifts its ceilings; lowering one leaves them until the search looks there.
The search skips whatever has a ceiling below the best so far.
"""

from farkas.native.arrays import View, floats

NONE = -1


class Tournament:
    def __init__(self, size: int) -> None:
        self.num_groups = (size >> 10) + 1
        self.num_blocks = (size >> 5) + 1
        self.score: View = floats(32 * self.num_blocks)
        self.block_ceiling: View = floats(self.num_blocks)
        self.group_ceiling: View = floats(self.num_groups)

    def set(self, item: int, score: float) -> None:
        self.score[item] = score
        if score > self.block_ceiling[item >> 5]:
            self.block_ceiling[item >> 5] = score
            self.group_ceiling[item >> 10] = max(self.group_ceiling[item >> 10], score)

    def winner(self) -> int:
        """The first item with the highest score, or NONE if no score is positive."""
        best, best_block = 0.0, NONE
        for group in range(self.num_groups):
            if self.group_ceiling[group] <= best:
                continue
            ceiling = 0.0
            for block in range(32 * group, min(32 * group + 32, self.num_blocks)):
                if self.block_ceiling[block] > best and self.tighten(block) > best:
                    best, best_block = self.block_ceiling[block], block
                ceiling = max(ceiling, self.block_ceiling[block])
            self.group_ceiling[group] = ceiling
        if best_block == NONE:
            return NONE
        item = 32 * best_block
        while self.score[item] != best:
            item += 1
        return item

    def tighten(self, block: int) -> float:
        a = b = c = d = 0.0
        for k in range(8):
            item = 32 * block + 4 * k
            a = max(a, self.score[item])
            b = max(b, self.score[item + 1])
            c = max(c, self.score[item + 2])
            d = max(d, self.score[item + 3])
        highest = self.block_ceiling[block] = max(max(a, b), max(c, d))
        return highest
