"""An executor of worker processes, in which a worker's death costs only the task that it had.

The standard library's pool fails every task when one worker dies. It also either forks, which is
unsafe beside threads, or runs the user's script again in each worker. Here each thread of a pool
talks to a fresh interpreter of its own, in pickles over its standard streams.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any

# Ctrl-C reaches the workers too, but it is for their parent to end them.
WORKER = """
import pickle, signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
sys.path[:] = pickle.load(sys.stdin.buffer)
from farkas.integrations.processes import serve
serve()
"""


class Processes:
    def __init__(self, count: int) -> None:
        self.threads = ThreadPoolExecutor(count)
        self.workers: dict[int, subprocess.Popen[bytes]] = {}
        self.lock = threading.Lock()
        self.closed = False

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future[Any]:
        """The future raises `BrokenExecutor` if the worker dies, or if the function raises."""
        return self.threads.submit(self.call, function, arguments)

    def call(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        request = pickle.dumps((function, arguments))
        worker: Any = self.own_worker()
        try:
            worker.stdin.write(request)
            worker.stdin.flush()
            return pickle.load(worker.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            worker.kill()
            raise BrokenExecutor(f"the worker ended with code {worker.wait()}") from None

    def own_worker(self) -> subprocess.Popen[bytes]:
        with self.lock:
            if self.closed:
                raise BrokenExecutor("the workers have been stopped")
            worker = self.workers.get(threading.get_ident())
            if worker is not None and worker.poll() is None:
                return worker
            if worker is not None:
                close_pipes(worker)
            worker = self.workers[threading.get_ident()] = start_worker()
            return worker

    def close(self) -> None:
        with self.lock:
            self.closed = True
        for worker in self.workers.values():
            worker.kill()
        self.threads.shutdown(cancel_futures=True)
        for worker in self.workers.values():
            close_pipes(worker)


def start_worker() -> subprocess.Popen[bytes]:
    environment = {"OPENBLAS_NUM_THREADS": "1"} | dict(os.environ)
    command = [sys.executable, "-P", "-c", WORKER]
    worker = subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment
    )
    assert worker.stdin is not None
    pickle.dump(sys.path, worker.stdin)
    return worker


def close_pipes(worker: subprocess.Popen[bytes]) -> None:
    with suppress(OSError), worker:
        pass
    worker.wait()


def serve() -> None:
    """A worker's life: answer requests until the parent is gone."""
    replies, sys.stdout = sys.stdout.buffer, sys.stderr
    with suppress(EOFError, BrokenPipeError):
        while True:
            function, arguments = pickle.load(sys.stdin.buffer)
            pickle.dump(function(*arguments), replies)
            replies.flush()
