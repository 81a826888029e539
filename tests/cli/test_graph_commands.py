import json

import pytest

from tests.support.cli import run

ROADS = "from,to,km\nhome,mill,0.1\nmill,town,0.2\nhome,town,0.5\ntown,port,1\n"
MAX = "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4\n"
MIN = "p min 2 2\nn 1 5\nn 2 -5\na 1 2 0 3 1\na 1 2 0 9 2\n"
TREE = {"distance": {"1": 0, "2": 7}, "parent": {"2": 1}}
CASES = [
    ("matching", ROADS, "optimal", 2, [["home", "mill"], ["town", "port"]]),
    ("matching --weighted", ROADS, "optimal", 1.1, [["home", "mill"], ["town", "port"]]),
    ("matching --perfect", "1 2\n1 3\n1 4\n", "infeasible", None, None),
    ("matching --method greedy", "2 3\n1 2\n3 4\n", "feasible", 1, [[2, 3]]),
    ("spanning-tree --maximize", "1 2 3\n2 1 4\n", "optimal", 4, [[2, 1]]),
    ("max-flow", MAX, "optimal", 4, [4, 4]),
    (
        "max-flow --source port --sink home --undirected",
        ROADS,
        "optimal",
        0.6,
        [-0.1, -0.1, -0.5, -0.6],
    ),
    ("max-flow --source a --sink b", "a b inf\n", "unbounded", None, None),
    ("min-cost-flow", MIN, "optimal", 7, [3, 2]),
    ("min-cost-flow", MIN.replace(" 9 ", " 1 "), "infeasible", None, None),
    ("min-cost-flow --supply home=2 --supply town=-2", ROADS, "optimal", 0.6, [2, 2, 0, 0]),
    ("shortest-path --target 2", "p sp 3 1\na 1 2 7\n", "optimal", 7, TREE),
    ("shortest-path --target 3", "p sp 3 1\na 1 2 7\n", "infeasible", None, TREE),
    ("shortest-path", "p sp 3 1\na 1 2 7\n", "optimal", None, TREE),
    ("shortest-path --source b", "a b -1\nb a 0\n", "unbounded", None, None),
]


@pytest.mark.parametrize(("command", "text", "status", "objective", "solution"), CASES)
def test_a_command_answers_and_its_certificate_checks(
    tmp_path, command, text, status, objective, solution
):
    file, proof = tmp_path / "graph", tmp_path / "proof.json"
    file.write_text(text)
    answer = run(*command.split(), file, "--json", "--certificate", proof)
    assert answer.code == 0
    figures = [answer.json[key] for key in ("status", "objective", "solution", "proof")]
    assert figures == [status, objective, solution, "exact"]
    assert run("check", file, proof).code == 0
    assert status in run(*command.split(), "-", stdin=text.encode()).out
    proof.write_text(json.dumps(json.loads(proof.read_text()) | {"objective": "99"}))
    assert run("check", file, proof).code == 1


def test_the_report_shows_decimals_and_the_path():
    out = run("shortest-path", "-", "--target", "town", stdin=ROADS.encode()).out
    assert "0.3\n" in out
    assert "home -> mill -> town" in out


@pytest.mark.parametrize(
    ("command", "text", "message"),
    [
        ("max-flow", ROADS, "--source"),
        ("max-flow --source 2", MAX, "the file names 1 as the source"),
        ("shortest-path --source nowhere", ROADS, "'nowhere' is not a vertex"),
        ("spanning-tree --weight miles", ROADS, "<stdin>:1: no column is called 'miles'"),
        ("min-cost-flow --supply home", ROADS, "VERTEX=AMOUNT"),
    ],
)
def test_bad_usage_exits_with_2(command, text, message):
    answer = run(*command.split(), "-", stdin=text.encode())
    assert (answer.code, answer.out) == (2, "")
    assert message in answer.err
