from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import farkas
from tests.support.cli import run
from tests.support.cuts import as_json, checked, cut_weight, heaviest_cut, random_edges
from tests.support.data import cases

FACTORS = {"auto": (0.5, 0.878), "local-search": (0.5,), "goemans-williamson": (0.878,)}


@pytest.mark.parametrize("negative", [False, True])
@pytest.mark.parametrize("method", FACTORS)
def test_cut_and_bound_enclose_the_optimum_and_the_factor_holds(method, negative):
    for seed in range(30):
        edges = random_edges(seed, negative)
        cut, best = checked(farkas.max_cut(edges, method=method, seed=seed)), heaviest_cut(edges)
        assert cut_weight(edges, cut.solution) == cut.objective <= best <= cut.bound
        if any(w < 0 for *_, w in edges):
            assert cut.guarantee is None
        else:
            assert cut.guarantee in FACTORS[method]
            assert cut.objective >= cut.guarantee * best
        if method == "auto":
            assert cut.objective == pytest.approx(best, rel=1e-12)


@pytest.mark.parametrize("method", FACTORS)
def test_exact_finds_and_proves_the_optimum(method):
    for seed in range(10):
        edges = random_edges(seed, seed % 2, most=7)
        cut = checked(farkas.max_cut(edges, method=method, exact=True))
        assert (cut.status, cut.objective) == ("optimal", heaviest_cut(edges))


def test_local_search_ends_where_no_move_gains():
    for seed in range(20):
        edges = random_edges(5 * seed + 1, negative=True)
        cut = farkas.max_cut(edges, method="local-search", seed=seed)
        moves = [cut_weight(edges, set(cut.solution) ^ {v}) for edge in edges for v in edge[:2]]
        assert max(moves) <= cut.objective


def test_local_search_can_stop_at_half_on_a_square():
    cuts = (farkas.max_cut(nx.cycle_graph(4), method="local-search", seed=s) for s in range(20))
    assert {cut.objective for cut in cuts} == {2, 4}


def test_the_pentagon_has_its_known_semidefinite_bound():
    """4 is 0.8845 of 2.5 * (1 + cos 36°), which is close to the worst case."""
    cut = farkas.max_cut(nx.cycle_graph(5), method="goemans-williamson", weight=None)
    diagonal = sum(map(float, cut.certificate["diagonal"].values()))
    assert cut.objective == 4
    assert 5 / 2 + diagonal / 4 == pytest.approx(2.5 * (1 + np.cos(np.pi / 5)), rel=1e-5)


def test_cycles_prove_a_frustrated_grid_optimal():
    graph, signs = nx.grid_2d_graph(9, 9), np.random.default_rng(0)
    nx.set_edge_attributes(graph, {e: int(signs.choice([-1, 1])) for e in graph.edges}, "weight")
    cut = checked(farkas.max_cut(graph))
    assert cut.status == "optimal" and "cycles" in cut.certificate


def test_a_large_sparse_graph_has_a_verified_semidefinite_bound():
    graph = nx.random_regular_graph(3, 5000, seed=0)
    cut = checked(farkas.max_cut(graph, method="goemans-williamson", time_limit=1e4))
    assert cut.guarantee == 0.878 and cut.bound < 0.98 * graph.number_of_edges()


def test_past_the_verified_size_the_bound_is_the_positive_weight(monkeypatch):
    monkeypatch.setattr("farkas.approx.semidefinite.relaxation.MAX_DENSE", 5)
    cut = checked(farkas.max_cut(nx.complete_graph(8), method="goemans-williamson"))
    assert (cut.bound, cut.guarantee) == (28, None)


def test_the_model_has_the_optimum_and_the_gap_of_the_textbook():
    clique = list(combinations(range(5), 2))
    assert farkas.solve(farkas.max_cut_model(clique)).objective == 6
    cut = farkas.max_cut(clique)
    assert cut.relaxation == pytest.approx(10)
    assert cut.integrality_gap == pytest.approx(10 / 6)


@pytest.mark.parametrize("method", FACTORS)
@pytest.mark.parametrize(
    "edges", [[], [(1, 1, 5)], [(1, 2, 0)], [(1, 2, -3)], [(1, 2, 1), (2, 1, -1)]]
)
def test_graphs_with_nothing_to_cut(edges, method):
    cut = checked(farkas.max_cut(edges, method=method, exact=True))
    assert (cut.status, cut.objective) == ("optimal", 0)


def test_every_form_of_a_graph_gives_the_same_cut(tmp_path):
    graph = nx.Graph()
    graph.add_weighted_edges_from([(0, 1, 3), (1, 2, 2), (2, 0, 1), (2, 3, -4)])
    rows = [(u, v, w) for u, v, w in graph.edges(data="weight")]
    gset, table = tmp_path / "g.txt", tmp_path / "g.csv"
    gset.write_text("4 4 \r\n" + "".join(f"{u + 1} {v + 1} {w}\r\n" for u, v, w in rows))
    table.write_text("from,to,weight\n" + "".join(f"v{u},v{v},{w}\n" for u, v, w in rows))
    for form in (graph, rows, np.array(rows), nx.to_scipy_sparse_array(graph), gset, table):
        cut = farkas.max_cut(form)
        assert cut.objective == 5 and farkas.check(form, as_json(cut))


def test_the_certificate_says_which_weights_were_used():
    graph = nx.Graph([(0, 1, {"weight": 5, "price": 7})])
    for weight, value in [("weight", 5), ("price", 7), (None, 1)]:
        cut = farkas.max_cut(graph, weight=weight)
        verdict = farkas.check(graph, as_json(cut))
        assert cut.objective == value and verdict
        assert bool(verdict.unverified) == (weight != "weight")


def test_the_same_seed_gives_the_same_answer():
    graph = nx.gnm_random_graph(20, 90, seed=1)
    assert as_json(farkas.max_cut(graph, seed=3)) == as_json(farkas.max_cut(graph, seed=3))


@pytest.mark.parametrize("method", FACTORS)
def test_no_time_still_gives_a_cut(method):
    graph = nx.gnm_random_graph(60, 300, seed=1)
    assert checked(farkas.max_cut(graph, method=method, time_limit=0)).status == "feasible"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("40000000 1\n1 2 1\n", "have no edge"),
        ("3 2\n1 2 1\n2 4 1\n", ":3: expected a vertex from 1 to 3"),
        ("1 2 1e200\n", "from -1e100 to 1e100"),
    ],
)
def test_bad_files_are_refused(text, cause):
    refused = run("max-cut", "-", stdin=text.encode())
    assert refused.code == 2 and cause in refused.err


def test_the_command(tmp_path):
    file, proof = tmp_path / "g.txt", tmp_path / "proof.json"
    file.write_text("3 3\n1 2 2\n2 3 2\n1 3 1\n")
    answer = run("max-cut", file, "--json", "--certificate", proof).json
    assert [answer[key] for key in ("solution", "objective", "bound", "ratio")] == [[1, 3], 4, 4, 1]
    assert run("check", file, proof).code == 0
    assert "2: 1 3" in run("max-cut", file).out


@pytest.mark.parametrize(
    "row", cases("maxcut", lambda row: row["file"][:3] in ("G11", "t3g", "w01"))
)
def test_public_instances(row):
    cut = checked(farkas.max_cut(row["path"]))
    assert cut.objective == int(row["value"]) and cut.ratio < 1.05
