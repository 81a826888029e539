"""Wide integers, for exact arithmetic in compiled loops.

As with `clib`, each name has two meanings. In compiled code wide.pxd binds it to the widest C
integer: 128 bits, or 64 where the compiler has no more. In the same code run by the interpreter
it is Python's integer, which has no limit. `launch` chooses between the two.
"""

from farkas.native.arrays import View, Wides

bit_length = int.bit_length
"""Of a number that is not negative."""
widen = int


def dtype() -> str:
    return "O"


def view(array: Wides) -> View:
    """The array in a form that can be indexed. In C it is a pointer: keep the array alive."""
    return array


def prefetch(numbers: View, items: View, first: int) -> None:
    """Tell the processor that both arrays will soon be read from this index on."""


prefetch_floats = prefetch
