"""Operations on 64-bit words; bits.pxd binds these names to the processor's instructions."""


def bit(position: int) -> int:
    """The word with only bit `position % 64` set."""
    return 1 << (position & 63)


def lowest(word: int) -> int:
    """The position of the lowest set bit of a word that is not zero."""
    return (word & -word).bit_length() - 1


def highest(word: int) -> int:
    """The position of the highest set bit of a word that is not zero."""
    return word.bit_length() - 1
