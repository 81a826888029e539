import pickle
import random
import re
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import highspy
import numpy as np
import pytest

import farkas
from farkas import FarkasError, InputError, Model, UnsupportedError
from farkas.formats.programs import program_lines
from tests.formats import test_lp, test_mps
from tests.support.data import cases
from tests.support.oracle import highs_verdict, run_highs
from tests.support.programs import assert_same, assert_well_formed, random_program
from tests.support.texts import parse

pytestmark = pytest.mark.filterwarnings("ignore::farkas.FarkasWarning")

FORMATS = ["lp", "mps", "fixed-mps"]
AWKWARD = ["x", "x[1]", "x(1)", "a b", "a_b", "end", "Free", "inf", "1", "e1", "RHS", "obj", "$"]
AWKWARD += [
    "*",
    "'MARKER'",
    "a\u2212b",
    "e\u0301",
    "\u00e9",
    "x_upper",
    "c1",
    "x" * 300,
    "\n",
    "/*",
]
NUMBERS = [0.1, 1e-7, 25e14, 1 / 3, 5e-324, 9e29, 10**25 + 1, Fraction(1, 3), Fraction(22, 7)]
NUMBERS += [1 + Fraction(1, 3 * 10**40), 1 + Fraction(1, 7 * 10**40), 1 + Fraction(1, 2**300)]


def awkward_program(seed, numbers):
    rng = random.Random(seed)
    m, n = rng.randint(0, 3), rng.randint(0, 3)
    numbers = [0, 0, 0, 1, 1, -1, 2, *numbers, *(-number for number in numbers)]
    names = [*AWKWARD, "".join(map(chr, rng.sample(range(0x250), 3)))]
    model = Model.from_arrays(
        rng.choices(numbers, k=n),
        np.array(rng.choices(numbers, k=m * n), object).reshape(m, n),
        *(rng.choices(numbers + [None] * (len(numbers) // 2), k=k) for k in (m, m, n, n)),
        integer=rng.choices([False, True], k=n),
        maximize=rng.random() < 0.5,
        constant=rng.choice(numbers),
        column_names=rng.sample(names, n),
        row_names=rng.sample(names, m),
    )
    return replace(model.program, name=rng.choice([*names, ""]), objective_name=rng.choice(names))


def text_of(program, format):
    return "".join(program_lines(program, format))


@pytest.mark.parametrize("format", ["lp", "mps"])
def test_writing_and_reading_back_changes_nothing(format, rounds=300):
    for seed in range(rounds):
        program = awkward_program(seed, NUMBERS)
        again, _ = parse(text_of(program, format))
        assert_same(pickle.loads(pickle.dumps(again)), program)


def test_the_fixed_layout_keeps_to_its_columns():
    layout = re.compile(r" [ A-Z]{2} [!-~ ]{8}  [!-~ ]{8}  [!-~ ]{12}")
    for seed in range(100):
        program = awkward_program(seed, [0.25])
        text = text_of(program, "fixed-mps")
        records = [line for line in text.splitlines() if line[0] == " " and "'INT" not in line]
        assert all(layout.fullmatch(line.ljust(36)) for line in records)
        assert_same(parse(text)[0], program)


def test_the_fixed_layout_refuses_to_round(tmp_path):
    model = Model.from_arrays([-0.1234567891, 25e14])
    assert_same(parse(text_of(model.program, "fixed-mps"))[0], model.program)
    with pytest.raises(InputError, match="12 columns"):
        farkas.write(Model.from_arrays([1 / 3]), tmp_path / "m.mps", "fixed-mps")
    assert list(tmp_path.iterdir()) == []


def read_by_highs(path):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("small_matrix_value", 1e-12)
    return None if highs.readModel(str(path)) == highspy.HighsStatus.kError else highs.getLp()


@pytest.mark.parametrize("format", FORMATS)
def test_highs_solves_what_we_write_to_the_same_optimum(tmp_path, format):
    path = tmp_path / f"model.{format.removeprefix('fixed-')}"
    for seed in range(60):
        rng = np.random.default_rng(seed)
        program = random_program(seed)
        program = replace(
            program,
            integer=rng.random(program.num_columns) < 0.3,
            constant=Fraction(seed % 3, 4),
            column_names=rng.choice(AWKWARD, program.num_columns, replace=False).tolist(),
            row_names=rng.choice(AWKWARD, program.num_rows, replace=False).tolist(),
        )
        status, objective = highs_verdict(program.relaxed())
        if status == "optimal" and (objective := highs_verdict(program)[1]) is not None:
            farkas.write(Model.from_program(program), path, format)
            found = run_highs(read_by_highs(path)).getInfo().objective_function_value
            assert found == pytest.approx(objective, abs=1e-5)


def test_the_halves_of_a_range_stay_apart_once_one_is_edited():
    text = text_of(Model.from_arrays([1, 1], [[1, 2]], 1, 5).program, "lp")
    assert parse(text)[0].num_rows == 1
    assert parse(text.replace("2 x2 <=", "3 x2 <="))[0].num_rows == 2


def test_a_remark_cannot_change_a_number():
    text = text_of(Model.from_arrays([Fraction(1, 3)]).program, "lp")
    with pytest.raises(InputError, match="f:1: this remark is damaged"):
        parse(text.replace('"1/3"', '"2/3"'))


def test_the_suffix_chooses_what_to_write_and_the_content_what_to_read(tmp_path):
    model = Model.from_program(random_program(3))
    farkas.write(model, tmp_path / "A.MPS.gz")
    assert_same(
        farkas.read((tmp_path / "A.MPS.gz").rename(tmp_path / "a.lp")).program, model.program
    )
    with pytest.raises(InputError, match="cannot tell which format"):
        farkas.write(model, tmp_path / "a.txt")


@pytest.mark.parametrize(
    "case", [*cases("formats"), *cases("worked"), *cases("netlib")[::8], *cases("miplib3")[1::12]]
)
def test_a_file_reads_as_highs_reads_it(case):
    if case["status"] == "unsupported":
        with pytest.raises(UnsupportedError, match=r":\d+: (quadratic|semi-continuous)"):
            farkas.read(case["path"])
        return
    program, lp = farkas.read(case["path"]).program, read_by_highs(case["path"])
    if lp is None:  # HiGHS reads neither continuation lines nor `$` comments.
        assert highs_verdict(program)[1] == pytest.approx(float(case["objective"]))
        return
    integer = [kind == highspy.HighsVarType.kInteger for kind in lp.integrality_]
    assert list(program.integer) == (integer or [False] * lp.num_col_)
    assert (program.column_names, float(program.constant)) == (lp.col_names_, lp.offset_)
    ours = (program.cost, program.lower, program.upper, program.row_lower, program.row_upper)
    theirs = (lp.col_cost_, lp.col_lower_, lp.col_upper_, lp.row_lower_, lp.row_upper_)
    np.testing.assert_allclose(np.hstack([v.values for v in ours]), np.hstack(theirs), rtol=1e-14)
    matrix = lp.a_matrix_
    order = np.lexsort((matrix.index_, np.repeat(range(lp.num_col_), np.diff(matrix.start_))))
    assert program.start.tolist() == matrix.start_
    np.testing.assert_equal(program.index, np.array(matrix.index_)[order])
    np.testing.assert_equal(program.entries.values, np.array(matrix.value_)[order])


PIECES = [b"\n", b" ", b"\t", b":", b";", b"-", b"+", b"*", b"$", b"\\", b"/*", b"[", b".", b","]
PIECES += [
    b"<=",
    b"=",
    b"0",
    b"1e30",
    b"-inf",
    b"1e308",
    b"1e-400",
    b"9" * 3000,
    b"\xff",
    b"\xc3\xa9",
]


def mutated(rng, samples):
    tokens = re.split(rb"(\s+)", rng.choice(samples))
    for _ in range(rng.randint(1, 3)):
        at, donor = rng.randrange(len(tokens)), re.split(rb"(\s+)", rng.choice(samples))
        token, piece, byte = tokens[at], rng.choice(PIECES), bytes([rng.randrange(256)])
        others = rng.choice(tokens), rng.choice(donor)
        tokens[at] = rng.choice([b"", token[:-1], token + piece, piece, byte, *others])
    data = b"".join(tokens)
    return data[: rng.randrange(len(data) + 1)] if rng.random() < 0.1 else data


@pytest.mark.parametrize(
    "quirks", [test_mps.READINGS, test_lp.CPLEX, test_lp.LP_SOLVE], ids=range(3)
)
def test_a_mutated_file_gives_a_sound_program_or_a_farkas_error(quirks, rounds=2000):
    samples = [text.encode() for text, *_ in quirks.values()]
    remarked = Model.from_arrays([Fraction(1, 3)], [[1]], 2, 1, column_names=["a b"]).program
    samples += [text_of(remarked, format).encode() for format in ("lp", "mps")]
    rng, accepted = random.Random(0), 0
    for _ in range(rounds):
        with suppress(FarkasError):
            assert_well_formed(parse(mutated(rng, samples))[0])
            accepted += 1
    assert rounds / 50 < accepted < rounds
