"""The check of lemmas by unit propagation, in the order that their hints give."""

from farkas.native.arrays import View, ints

VALID = -1
CONFLICT, SEVERAL = -1, -2


def first_unproved(
    start: View, literals: View, hint_start: View, hints: View, num_literals: int
) -> int:
    """The lemmas are the last clauses. A literal is false while it bears the lemma's stamp."""
    stamps: View = ints(num_literals, -1)
    given = len(start) - len(hint_start)
    for lemma in range(len(hint_start) - 1):
        for k in range(start[given + lemma], start[given + lemma + 1]):
            stamps[literals[k]] = lemma
        left = SEVERAL
        for h in range(hint_start[lemma], hint_start[lemma + 1]):
            if not 0 <= hints[h] < given + lemma:
                return lemma
            left = open_literal(literals, start[hints[h]], start[hints[h] + 1], stamps, lemma)
            if left < 0:
                break
            stamps[left ^ 1] = lemma
        if left != CONFLICT:
            return lemma
    return VALID


def open_literal(literals: View, begin: int, end: int, stamps: View, lemma: int) -> int:
    """The one literal that is not false; CONFLICT if there is none, or SEVERAL."""
    found = CONFLICT
    for k in range(begin, end):
        if stamps[literals[k]] != lemma:
            if found != CONFLICT:
                return SEVERAL
            found = literals[k]
    return found
