import copy
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse

from farkas import Expression, ExpressionArray, InputError, Model
from tests.support.programs import assert_same, dense_matrix

INF = np.inf


@pytest.fixture
def model():
    model = Model("plan")
    model.add_variable("x", upper=4), model.add_variable("y", lower=None, integer=True)
    return model


def test_operators_build_the_rows_that_they_say(model):
    x, y = model.variables
    model.add_constraint(2 * x + y * 3 <= 12, name="labour")
    model.add_constraint(4 - x >= y / 3 - (x - 1) * 2)
    model.add_constraint(x == y)
    model.add_constraint((x + 1).between(2, 5))
    model.maximize(5 * x - y + 7)
    assert str(model).splitlines() == [
        "maximise 5 x - y + 7",
        "subject to",
        "  labour: 2 x + 3 y <= 12",
        "  R2: x - 1/3 y >= -2",
        "  R3: x - y = 0",
        "  R4: 1 <= x <= 4",
        "where",
        "  0 <= x <= 4",
        "  y free, integer",
    ]


def test_arithmetic_is_exact_for_every_kind_of_number(model):
    x, y = model.variables
    model.add_constraint(0.1 * x + 0.2 * x + Decimal("0.1") * (np.float64(3) * y) + 0.1 <= 0.3)
    model.add_constraint(Fraction(1, 3) * x + (2**60 + 1) * y >= np.int64(2))
    program = model.program
    tenths = Fraction(3, 10)
    assert program.entries.rationals() == [tenths, Fraction(1, 3), tenths, 2**60 + 1]
    assert program.row_upper.rationals() == [Fraction(1, 5), INF]


def test_an_expression_is_unchanged_by_the_sums_that_share_its_terms(model):
    x, y = model.variables
    common = x + y
    first, second, double = common + x, common + 5 * y, common + common
    first += y
    assert list(map(str, (common, first, second, double))) == [
        *("x + y", "2 x + 2 y", "x + 6 y", "2 x + 2 y")
    ]


def test_a_long_sum_copies_no_terms():
    total, lists = Expression(), []
    for x in Model().add_variables(1000):
        total = 2 * x + total if len(lists) % 2 else total + 2 * x
        lists.append(total._terms)
    assert len(set(map(id, lists))) <= 2


def test_a_recurrence_does_not_grow_exponentially(model):
    total = model.variable("x")
    for _ in range(200):
        total = total + total
    model.minimize(total)
    assert model.program.cost.exact(0) == 2**200


@pytest.mark.parametrize(
    "kind", [np.array, np.ndarray.tolist, scipy.sparse.csr_array, scipy.sparse.coo_matrix]
)
def test_a_matrix_product_gives_the_matrix(kind):
    A, b, c = np.array([[1, 0, 2.5], [0, 0, 0], [0, -3, 4]]), np.array([1, 2, 3]), [4, 5, 6]
    expected = Model.from_arrays(c, A, row_upper=b).program
    for rows in (
        lambda x: kind(A) @ x <= b,
        lambda x: b >= x @ kind(A.T),
        lambda x: kind(A) @ (x + 1) <= b + A.sum(axis=1),
        lambda x: ExpressionArray(A.dot(np.asarray(x))) <= b,
        lambda x: (A * x).sum(axis=1).between(None, b),
    ):
        model = Model()
        x = model.add_variables(3)
        model.add_constraint(rows(x))
        model.minimize(np.dot(c, x))
        assert_same(model.program, expected)


def test_families_are_named_and_bounded_by_their_keys():
    model = Model()
    grid = model.add_variables(2, 3, name="g", upper=[1, 2, 3])
    ship = model.add_variables(["a", "b"], [7], name="s", upper={("a", 7): 5, ("b", 7): None})
    rows = model.add_constraints({key: x >= np.sum(grid[0]) for key, x in ship.items()}, "cap")
    assert (grid[1, 2].name, grid[1, 2].upper) == ("g[1,2]", 3)
    assert [x.upper for x in ship.values()] == [5, INF]
    assert repr(rows["b", 7]) == "cap[b,7]: -g[0,0] - g[0,1] - g[0,2] + s[b,7] >= 0"
    assert dense_matrix(model.program).shape == (2, 8)


def test_variables_serve_as_keys_and_list_items(model):
    x, y = model.variables
    assert {x: 1, y: 2}[model.variable("y")] == 2
    assert y in [x, y] and x not in [y, None, Model().add_variable("x")] and x != y


MISTAKES = {
    "not linear": lambda m, x, y: (x + 1) * y,
    "quotient": lambda m, x, y: 1 / x,
    "power": lambda m, x, y: x**2,
    "is not linear": lambda m, x, y: m.variables @ m.variables,
    "between": lambda m, x, y: m.add_constraint(0 <= x <= 1),
    "chain": lambda m, x, y: m.add_constraint(0 <= m.variables <= 1),
    "strict": lambda m, x, y: x < 1,
    "!=": lambda m, x, y: x != 1,
    "coefficient is NaN": lambda m, x, y: np.nan * x,
    "constraint is NaN": lambda m, x, y: x <= Decimal("NaN"),
    "bound is NaN": lambda m, x, y: m.add_variable("z", upper=np.nan),
    r"upper\[1\] is NaN": lambda m, x, y: m.add_variables(2, upper=[1, np.nan]),
    "must be finite": lambda m, x, y: INF * x,
    "1e308": lambda m, x, y: 1e200 * (1e200 * x),
    "cannot be .inf": lambda m, x, y: x >= INF,
    "by zero": lambda m, x, y: x / 0,
    "different models": lambda m, x, y: x + Model().add_variable("x"),
    "another one": lambda m, x, y: m.add_constraints([x <= 1, Model().add_variable("x") <= 1]),
    "another model": lambda m, x, y: m.remove(x, Model().add_variable("x")),
    "already has a variable": lambda m, x, y: m.add_variable("x"),
    "must differ": lambda m, x, y: m.add_variables([1, "1"]),
    "must be a string": lambda m, x, y: m.add_variable(3),
    "made it True": lambda m, x, y: m.add_constraint(sum([]) <= 1),
    "not Expression": lambda m, x, y: m.add_constraint(x + y),
    "one expression": lambda m, x, y: m.minimize(2 * m.variables),
    "do not fit together": lambda m, x, y: m.variables <= [1, 2, 3],
    "matrix product": lambda m, x, y: np.ones((2, 3)) @ m.variables,
    "no value for the key": lambda m, x, y: m.add_variables(["a"], upper={}),
    "no variable named": lambda m, x, y: m.variable("z"),
}


@pytest.mark.parametrize("message", MISTAKES)
def test_a_mistake_is_named_and_changes_nothing(model, message):
    before = model.program
    with pytest.raises(InputError, match=message):
        MISTAKES[message](model, *model.variables)
    assert model.program is before


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda data: pickle.loads(pickle.dumps(data))])
def test_a_model_travels_with_its_variables_and_constraints(model, clone):
    x, y = model.variables
    row = model.add_constraint(x / 3 + y <= 1)
    other, x2, row2, total = clone((model, x, row, x + y))
    assert_same(other.program, model.program)
    row2[x2] = 2
    other.minimize(total)
    assert (row2[x2], row[x]) == (2, Fraction(1, 3))


def test_names_stay_text_in_a_notebook_and_a_terminal():
    model = Model("<b>")
    model.minimize(model.add_variable("<script>\x1b"))
    assert "<script>" not in model._repr_html_() and "<b>" not in model._repr_html_()
    assert "\x1b" not in str(model) + repr(model.objective)
