"""Seeded damage to bytes and to JSON data. FARKAS_FUZZ multiplies the number of rounds."""

import copy
import os
import re
from random import Random

FACTOR = int(os.environ.get("FARKAS_FUZZ", "1"))

NUMBERS = [
    *["0", "-0", "1", "-1", "2", "3", "7", "0.5", "1e-9", "1e15", "1e29", "1e30", "-1e30"],
    *["1e308", "-1.7e308", "1e309", "5e-324", "2.3e-308", "1e-400", "1e2000", "1e999999999"],
    *["2147483648", "4294967297", "9007199254740993", "9" * 40, "0." + "3" * 40],
    *["inf", "-inf", "nan", "1/3", "1/0", "1,5", "1e", ".", ""],
]
PIECES = [
    *(bytes([byte]) for byte in b"\0\t\n\r \x1a\x1f\"#$%'()*+,-./0:;<=>[\\]^_{|}aepn\xa0\xff"),
    *(word.encode() for word in ["é", "\u2212", "\u0663", "\u00b2", "\u00df", "/*", "//", "\n\n"]),
    *(word.encode() for word in ["free", "int", "bin", "End", "RANGES", "ENDATA", "FR", "BV"]),
]
VALUES = [None, True, 0, 1, -1, 2, 7, 2**31, 2**64, -(10**30), 0.5, 1e308, [], {}, [[]], [0], "x"]


def rounds(count, *seed):
    """A generator of its own for each round, so that a failure can be repeated alone."""
    return (Random(repr((*seed, k))) for k in range(count * FACTOR))


def mutated_bytes(data, random):
    for _ in range(random.choice([1, 1, 1, 2, 4])):
        data = random.choice([new_number, new_number, new_piece, moved_part])(data, random)
    return data[: random.randint(0, len(data))] if random.random() < 0.05 else data


def new_number(data, random):
    found = list(re.finditer(rb"\d[\d.]*", data))
    if not found:
        return data
    start, end = random.choice(found).span()
    return data[:start] + random.choice(NUMBERS).encode() + data[end:]


def new_piece(data, random):
    start = random.randint(0, len(data))
    return data[:start] + random.choice(PIECES) + data[start + random.choice([0, 1, 1, 9]) :]


def moved_part(data, random):
    parts = re.split(random.choice([rb"(?<=\n)", rb"(?<=\s)(?=\S)"]), data)
    shuffle_one(parts, random)
    return b"".join(parts)


def shuffle_one(items, random):
    """Drop, repeat or overwrite an item, or swap two."""
    i, j = random.randrange(len(items)), random.randrange(len(items))
    match random.randrange(4):
        case 0:
            del items[i]
        case 1:
            items.insert(j, copy.deepcopy(items[i]))
        case 2:
            items[j] = copy.deepcopy(items[i])
        case 3:
            items[i], items[j] = items[j], items[i]


def mutated_data(data, random, values=VALUES):
    """A copy of nested lists and dicts, with one or two places changed."""
    data = copy.deepcopy(data)
    for _ in range(random.choice([1, 1, 2])):
        if found := list(places(data)):
            holder, key = random.choice(found)
            other, other_key = random.choice(found)
            choice = random.choice(
                [random.choice(values), random.choice(NUMBERS), other[other_key]]
            )
            if random.random() < 0.7:
                holder[key] = copy.deepcopy(choice)
            elif isinstance(holder, list):
                shuffle_one(holder, random)
            elif random.random() < 0.5:
                del holder[key]
            else:
                holder[random.choice([*NUMBERS, str(other_key)])] = holder.pop(key)
    return data


def places(data):
    if isinstance(data, list | dict):
        for key in range(len(data)) if isinstance(data, list) else data:
            yield data, key
            yield from places(data[key])
