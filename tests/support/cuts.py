"""Small random instances of max cut and MAX-SAT, and their optima by enumeration."""

import json
import random
from fractions import Fraction
from itertools import product

import farkas

WEIGHTS = [
    lambda draw: 1,
    lambda draw: draw.randint(0, 9),
    lambda draw: Fraction(draw.randint(1, 30), draw.choice([3, 7, 10])),
    lambda draw: 10 ** draw.randint(0, 20) + draw.randint(0, 5),
    lambda draw: Fraction(repr(draw.random() * 1e-9)),
]


def random_edges(seed, negative=False, most=9):
    """Loops and parallel edges occur."""
    draw = random.Random(seed)
    size, weight = draw.randint(2, most), WEIGHTS[seed % len(WEIGHTS)]
    signs = [1, -1] if negative else [1]
    return [
        (draw.randrange(size), draw.randrange(size), weight(draw) * draw.choice(signs))
        for _ in range(draw.randint(1, 3 * size))
    ]


def cut_weight(edges, side):
    return sum(w for u, v, w in edges if (u in side) != (v in side))


def heaviest_cut(edges):
    vertices = sorted({v for edge in edges for v in edge[:2]})[1:]
    choices = product([False, True], repeat=len(vertices))
    sides = ({v for v, flag in zip(vertices, flags, strict=True) if flag} for flags in choices)
    return max(cut_weight(edges, side) for side in sides)


def random_clauses(draw, size, count, lengths):
    return [
        [draw.choice([1, -1]) * draw.randint(1, size) for _ in range(draw.choice(lengths))]
        for _ in range(count)
    ]


def random_formula(seed, hard=False, longest=4):
    """Keywords of `max_sat`. Empty clauses, repeated literals and tautologies occur."""
    draw = random.Random(seed)
    size, lengths = draw.randint(1, 7), [*range(1, longest + 1)] * 8 + [0]
    clauses = random_clauses(draw, size, draw.randint(1, 5 * size), lengths)
    weights = [WEIGHTS[seed % len(WEIGHTS)](draw) for _ in clauses]
    rules = random_clauses(draw, size, draw.randint(1, 3 * size), [2, 2, 3]) if hard else []
    return {"clauses": clauses, "weights": weights, "hard": rules}


def satisfied_weight(literals, clauses, weights, hard):
    """None if a hard clause is false."""
    true = set(literals)
    if any(true.isdisjoint(clause) for clause in hard):
        return None
    return sum(w for clause, w in zip(clauses, weights, strict=True) if true & set(clause))


def assignments(formula):
    clauses = formula["clauses"] + formula["hard"]
    size = max((abs(k) for clause in clauses for k in clause), default=0)
    return product(*([v, -v] for v in range(1, size + 1)))


def best_assignment(formula):
    values = (satisfied_weight(each, **formula) for each in assignments(formula))
    return max((value for value in values if value is not None), default=None)


def pigeons(holes):
    """Hard clauses that put one pigeon more than there are holes each in a hole of its own."""
    seats = [[p * holes + h + 1 for h in range(holes)] for p in range(holes + 1)]
    rivals = [(a, b) for p, a in enumerate(seats) for b in seats[:p]]
    return seats + [[-a[h], -b[h]] for a, b in rivals for h in range(holes)]


def as_json(result):
    return json.loads(json.dumps(result.certificate))


def checked(result):
    verdict = farkas.check(result.instance, as_json(result))
    assert verdict, verdict.reason
    return result
