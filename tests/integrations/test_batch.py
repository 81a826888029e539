import os
import subprocess
import sys
import time
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from multiprocessing import get_context

import pytest

import farkas
from farkas import FarkasError, InputError, Model
from farkas.integrations.processes import Processes
from tests.support.cli import run
from tests.support.data import OWN, ROOT
from tests.support.programs import random_program

DIET = ROOT / "examples" / "diet.lp"
MODELS = [Model.from_program(random_program(seed, 20)) for seed in range(12)]


def summary(solutions):
    return [(solution.status, solution.objective) for solution in solutions]


@pytest.fixture(scope="module")
def expected():
    return summary(map(farkas.solve, MODELS))


class Fatal:
    """Ends the process that unpickles it."""

    def __reduce__(self):
        return os._exit, (9,)


def fatal_model():
    return Model.from_program(replace(MODELS[0].program, name=Fatal()))


def test_a_bad_model_or_a_dead_worker_costs_no_other_result(tmp_path, expected):
    (tmp_path / "bad.lp").write_text("min x\nst\nx >=")
    bad = [fatal_model(), tmp_path / "bad.lp", tmp_path / "absent.lp", None]
    outcomes = farkas.solve_many([*MODELS[:3], *bad, *MODELS[3:]], jobs=2)
    assert summary(outcomes[:3] + outcomes[7:]) == expected
    assert [type(error) for error in outcomes[3:7]] == [FarkasError, *[InputError] * 3]
    assert "code 9" in str(outcomes[3]) and outcomes[4].line == 3


def test_a_broken_pool_of_the_users_costs_no_other_result(expected):
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        lost, *others = farkas.solve_many([fatal_model(), *MODELS[:2]], pool)
    assert isinstance(lost, FarkasError) and summary(others) == expected[:2]


def test_solves_in_threads_do_not_disturb_each_other(expected):
    with ThreadPoolExecutor(4) as threads:
        assert summary(farkas.solve_many(MODELS * 5, executor=threads)) == expected * 5


def test_options_and_warnings_cross_to_and_from_the_workers():
    model = farkas.read(DIET)
    marked = OWN / "reported" / "integer_markers_without_bounds.mps"
    with pytest.warns(farkas.FarkasWarning, match="has no bounds"):
        solution, _ = farkas.solve_many([model, marked], jobs=1, exact=True, relax=True)
    assert str(solution[model.variable("burger")]) == "98/23"
    with pytest.raises(InputError, match="method must be one of"):
        farkas.solve_many([model], method="guess")


def test_closing_ends_a_busy_worker():
    with closing(Processes(1)) as pool:
        assert pool.submit(os.getpid).result() != os.getpid()
        busy = pool.submit(time.sleep, 600)
    assert busy.cancelled() or isinstance(busy.exception(), BrokenExecutor)


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(f"import farkas\nprint(farkas.solve_many([{str(DIET)!r}])[0].status)")
    assert subprocess.check_output([sys.executable, script], text=True, timeout=60) == "optimal\n"


def test_the_command_reports_every_file_in_order():
    paths = [DIET, "absent.lp", OWN / "worked" / "unbounded.lp"]
    result = run("batch", *paths, "--jobs", 1, "--json")
    assert result.code == 2 and "absent.lp: cannot read" in result.err
    statuses = [(entry["file"], entry["status"]) for entry in result.json["results"]]
    assert statuses == list(zip(map(str, paths), ["optimal", "error", "unbounded"], strict=True))
    table = run("batch", DIET, "--exact")
    assert table.code == 0 and "970/23" in table.out


def test_a_missing_extra_is_named_with_its_install_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    result = run("batch", DIET, "--scheduler", "unused")
    assert result.code == 2 and 'pip install ".[dask]"' in result.err


def test_a_dask_cluster_survives_a_worker_that_is_ended_midway(tmp_path, expected):
    distributed = pytest.importorskip("distributed")

    class EndOnce(distributed.WorkerPlugin):
        """The first worker to start its third task dies on the spot."""

        started = 0

        def transition(self, key, start, finish, **_):
            self.started += finish == "executing"
            if self.started == 3 and not (tmp_path / "ended").exists():
                (tmp_path / "ended").touch()
                os._exit(9)

    settings = {"host": "127.0.0.1", "dashboard_address": None, "silence_logs": 50}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **settings) as cluster,
        distributed.Client(cluster) as client,
    ):
        client.register_plugin(EndOnce())
        *outcomes, bad = farkas.solve_many([*MODELS, __file__], executor=client)
        result = run("batch", DIET, "--scheduler", cluster.scheduler_address, "--json")
    assert (tmp_path / "ended").exists()
    assert summary(outcomes) == expected and isinstance(bad, InputError)
    assert result.json["results"][0]["objective"] == pytest.approx(970 / 23)
