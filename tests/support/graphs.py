"""Seeded random graphs, and certificates that have been through JSON."""

import json
import random
from fractions import Fraction

import networkx as nx

import farkas

NUMBERS = {
    "ties": lambda r: r.randint(1, 3),
    "integers": lambda r: r.randint(0, 100),
    "decimals": lambda r: r.randint(0, 9999) / 100,
    "floats": lambda r: r.random(),
    "beyond 64 bits": lambda r: 2**80 + r.randint(0, 50),
    "beyond 128 bits": lambda r: r.randint(0, 9) * 10**60 + r.randint(0, 50),
    "fractions": lambda r: Fraction(r.randint(0, 50), r.randint(1, 9)),
}
"""Ways to draw a number that is not negative, which between them take every numeric path."""


def exact(value):
    return Fraction(repr(value)) if isinstance(value, float) else value


def random_graphs(count, kind=nx.MultiDiGraph, largest=14, **attributes):
    """Graphs with loops, isolated vertices and, if the kind allows, parallel edges."""
    for seed in range(count):
        r = random.Random(seed)
        size = r.randint(2, largest)
        graph = kind()
        graph.add_nodes_from(range(size))
        for _ in range(r.randint(0, r.choice([1, 2, 4]) * size)):
            data = {name: draw(r) for name, draw in attributes.items()}
            data = {name: value for name, value in data.items() if value is not None}
            graph.add_edge(r.randrange(size), r.randrange(size), **data)
        yield graph


def in_fractions(graph):
    """A copy on which NetworkX computes exactly."""
    copy = graph.copy()
    for *_, data in copy.edges(data=True):
        data.update({name: Fraction(exact(value)) for name, value in data.items()})
    return copy


def saved(result):
    json.dumps(result.to_json(), allow_nan=False)
    return json.loads(json.dumps(result.certificate, allow_nan=False))


def checked(graph, result):
    verdict = farkas.check(graph, saved(result))
    assert verdict, verdict.reason
    return result
