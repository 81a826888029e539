"""Runs two methods on two threads. The one that ends with less counted work wins.

The clock has no say, so the same problem always gets the same answer: a method that ends first
waits until the other has either ended too or counted more work.
"""

from collections.abc import Generator
from math import inf
from threading import Thread

import numpy as np

from farkas.lp.problem import Answer
from farkas.lp.steps import Step, Steps

# How often a waiting winner lets the time limit and Ctrl-C be seen.
POLL_SECONDS = 0.02


class Runner:
    """A method under way: its counted work, its last step and, in the end, its answer."""

    def __init__(self, steps: Steps) -> None:
        self.steps = steps
        self.work = 0.0
        self.limit = inf
        self.last = Step("starting", 0.0)
        self.answer: Answer | None = None

    def advance(self) -> None:
        try:
            self.last = next(self.steps)
            self.work += self.last.work
        except StopIteration as end:
            self.answer = end.value

    def run_to(self, work: float) -> Generator[Step, None, Answer | None]:
        while self.answer is None and self.work < work:
            self.advance()
            yield self.last
        return self.answer

    @property
    def score(self) -> float:
        """The work with which it has solved the problem; infinite if it has not."""
        return inf if self.answer is None or self.answer.outcome == "failed" else self.work


def race(first: Runner, second: Runner) -> Steps:
    """Work counts from here on, and `first` wins a tie. `second` gets a thread of its own."""
    first.work = second.work = 0.0
    errors: list[BaseException] = []

    def run_second() -> None:
        try:
            while second.answer is None and second.work < second.limit:
                second.advance()
        except MemoryError:
            second.answer = Answer("failed")  # the other method may need far less
        except BaseException as error:
            errors.append(error)

    thread = Thread(target=np.errstate(all="ignore")(run_second), name="farkas race", daemon=True)
    thread.start()
    try:
        while first.answer is None and first.work <= second.score and not errors:
            first.advance()
            yield first.last
        second.limit = first.score
        while thread.is_alive():
            thread.join(POLL_SECONDS)
            yield second.last._replace(work=0.0)
    finally:
        second.limit = -inf
        thread.join()
    if errors:
        raise errors[0]
    winner = first if first.score <= second.score else second
    return winner.answer or Answer("failed")
