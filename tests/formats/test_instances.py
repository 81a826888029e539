"""The readers of set cover, hitting set, facility location and knapsack."""

import re
import warnings
from math import inf, nan

import numpy as np
import pytest

import farkas
from farkas.formats.instances.facilities import read_facilities
from farkas.formats.instances.knapsack import read_knapsack
from farkas.formats.instances.set_cover import read_set_cover
from farkas.formats.instances.vertex_cover import read_vertex_cover
from farkas.formats.text import decode

pytestmark = pytest.mark.filterwarnings("error::farkas.FarkasWarning")


def source(text):
    return decode(text.encode() if isinstance(text, str) else text, "f")


@pytest.mark.parametrize(
    "text",
    [
        " 2 3 \n 5 6.5 7 \n 2 \n 1 2 \n 2 \n 2 3 \n",
        "# made up\r\n2\r\n3 5 6.5\t7 3 1 2 1 2 3 2",
        "2 3\n5 1 1\n6.5 2 1 2\n7 1 2\n",
    ],
)
def test_a_set_cover_is_read_in_both_layouts(text):
    instance = read_set_cover(source(text))
    assert instance.rows.tolist() == [[0, 1], [1, 2]] and list(instance.cost.values) == [5, 6.5, 7]


def test_a_hitting_set_file_is_a_hypergraph():
    instance = read_vertex_cover(source("c three\np hs 4 2\n1 2 3\n4 3\nn 3 9\n"))
    assert instance.rows.tolist() == [[0, 1, 2], [2, 3]] and instance.cost.values[2] == 9


@pytest.mark.parametrize(
    "text",
    [
        "2 2\n 0 7500.\n capacity 0.\n 146\n 3 4\n 87\n 0 5\n",
        "x,y,cost,demand\n0,0,7500,1\n3,4,0,\n3,0,,1\n",
        "Type;X;Y;Fixed cost\nsite;0;0;7.500,0\nsite;3;4;0\ncustomer;3;0\ncustomer;0;0\n",
    ],
)
def test_facilities_are_read(text):
    instance = read_facilities(source(text))
    assert list(instance.opening.values) == [7500, 0]
    assert sorted(instance.matrix.tolist()) == [[0, 5], [3, 4]]


def test_distances_are_weighted_rounded_and_may_be_on_the_globe():
    plane = read_facilities(source("x,y,demand\n0,0,2\n0.3,0.4,1\n1,1,1\n"), opening_cost=3)
    assert plane.matrix[0].tolist() == [0, 1, 2.8284271247]
    globe = read_facilities(source("lat,lon,cost\n0,179.5,1\n0,-179.5,1\n"))
    assert globe.matrix[0, 1] == 111.1951


@pytest.mark.parametrize(
    ("text", "capacity"),
    [
        ("value,weight\n6,1.5\n10,2\n", "5"),
        ("6,1.5\n10,2\n", 5),
        ("Packing list\n\nItem;Weight (kg);Profit\na;1,5;6\nb;2;10\nCapacity;5,0;\n", None),
        ("# capacity: 5\nname,value,weight\na,6,1.5\nb,10,2\n", 5),
        ("value,weight,capacity\n6,1.5,5\n10,2,\n", None),
        ("2 5\n6 1.5\n10 2\n", None),
        ("2 5\n6 1.5\n10 2\n", 5),
        ('"value"\t"weight"\r\n6\t1.5\r\n10\t2\r\n'.encode("utf-16"), 5),
    ],
)
def test_a_knapsack_is_read(text, capacity):
    instance = read_knapsack(source(text), capacity=capacity)
    numbers = instance.values, instance.weights, instance.capacity
    assert [list(each.values) for each in numbers] == [[6, 10], [1.5, 2], [5]]


def test_what_a_table_holds_besides_is_pointed_out():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        text = "item,value,weight,count\na,6,1,3\nTotal,6,1,3\n"
        assert len(read_knapsack(source(text), capacity=5).values) == 1
    assert sorted(str(warning.message) for warning in caught) == [
        "f:1: the column 'count' is not used",
        "f:3: this row is taken for a sum, and left out",
    ]


@pytest.mark.parametrize(
    ("reader", "text", "message"),
    [
        (read_set_cover, "", "f:1: expected the numbers of elements and of sets"),
        (read_set_cover, "2 3\n5 6 7\n2 1 2\n2 2", "f:4: the file ends before"),
        (read_set_cover, "1 2\n5 6\n1 3", "f:3: expected a set from 1 to 2, found '3'"),
        (read_set_cover, "1 2\n5 -6\n1 1", "f:2: the cost must be from 0"),
        (read_set_cover, "40000000 40000000\n1", "f:2: the file ends before"),
        (read_set_cover, "99999999999 1\n1", "f:1: expected a number of elements from 0 to"),
        (read_vertex_cover, "p hs 3 2\n1 2 3\n", "f:1: the header declares 2 edges"),
        (read_vertex_cover, "p hs 99999999999 0\n", "f:1: expected a count from 0 to"),
        (read_facilities, "1 1\n0 5\n1 -2", "f:3: a service cost must be from 0"),
        (read_facilities, "1 1\n0 5\n1 2\n9", "f:4: the file goes on after"),
        (read_facilities, "40000000 40000000\n1", "f:2: the file ends before"),
        (read_facilities, "x,y\n1,2\n", "f:1: there is no column called 'cost'"),
        (read_facilities, "x,cost\n1,2\n", "f:1: the header has no column called 'y'"),
        (read_facilities, "x,y,cost\n1,,2\n", "f:2: the y coordinate is missing"),
        (read_facilities, "x,y,cost,type\n1,1,2,shop\n", "f:2: expected facility, client or both"),
        (read_facilities, "lat,lon,cost\n91,1,2\n", "f:2: latitude must be within 90"),
        (read_facilities, "x,y,cost\n" + "1,1,1\n" * 5001, "f: 5,001 facilities and 5,001 clients"),
        (read_knapsack, "", "f: the file is empty"),
        (read_knapsack, "value,weight\n1,2\n", "f: there is no capacity"),
        (read_knapsack, "capacity,5\nvalue,weight\n1,\n", "f:3: the weight is missing"),
        (read_knapsack, "capacity,5\nvalue,weight\n1,2,5\n", "f:3: the row '1 2 5' has more cells"),
        (read_knapsack, "capacity,5\nvalue,weight,Weight\n1,2,3\n", "f:2: two columns are called"),
        (read_knapsack, "capacity,5\na,b\n1,2\n", "f:2: expected a header with the columns"),
        (read_knapsack, "value,weight,capacity\n1,2,3\n1,2,4\n", "f:3: the capacity is '4' here"),
    ],
    ids=lambda value: value[:40] if isinstance(value, str) else None,
)
def test_a_bad_file_is_refused_at_its_line(reader, text, message):
    with pytest.raises(farkas.InputError, match=f"^{re.escape(message)}"):
        reader(source(text))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: farkas.set_cover([{1}], [1, 2]), "expected 1 costs, found 2"),
        (lambda: farkas.set_cover([[[1]]]), "must be hashable"),
        (lambda: farkas.set_cover([{1}], method="best"), "greedy"),
        (lambda: farkas.set_cover([{1}], seed=-1), "the seed must be"),
        (lambda: farkas.vertex_cover([(1, 2)], {1: -1}), "it must be from 0"),
        (lambda: farkas.facility_location([1, 2], np.ones((2, 3))), "found a row of 3"),
        (lambda: farkas.facility_location([1], [[nan]]), "client 1 from facility 1 is nan"),
        (lambda: farkas.facility_location([1], [[-inf]]), "is -inf"),
        (lambda: farkas.facility_location([1], [[10**400]]), "it must be from 0"),
        (lambda: farkas.knapsack([1], [1]), "expected values, weights and a capacity"),
        (lambda: farkas.knapsack([1], [1], -2), "the capacity must be from 0"),
        (lambda: farkas.knapsack([1], [1], "lots"), "not 'lots'"),
        (lambda: farkas.knapsack([1], [1], 2, epsilon=1), "epsilon must be above 0"),
        (lambda: farkas.knapsack([1], [1], 2, method="dp", epsilon=0.1), "takes no epsilon"),
    ],
)
def test_bad_arguments_are_refused(call, message):
    with pytest.raises(farkas.InputError, match=message):
        call()
