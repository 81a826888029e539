"""A bound beyond the relaxation's: split the weakest case on a facility that is half open.

Each case has its own offers, found by a short run of the volume algorithm from those of its parent.
A facility that must be closed costs infinitely much there, and one that must be open is paid for.
"""

import heapq
from dataclasses import dataclass, field

import numpy as np

from farkas.approx.attempt import Attempt, rounded
from farkas.approx.budget import ROUND_WORK
from farkas.approx.facility_location.choices import Choices
from farkas.approx.facility_location.volume import Volume
from farkas.native.arrays import Codes, Floats, codes
from farkas.proof.approx.facilities import CLOSED, FREE, OPEN, Offers

OFFER_DIGITS = 15
CASE_TRIALS = 80
PAIR_WORK, OFFER_WORK = 30, 1500
"""To set a case up, and later to check it and write it down."""
MOST_OFFERS = 3_000_000
"""In all cases together, which keeps a certificate below 100 MB."""
NEARLY_WHOLE = 0.05


@dataclass(order=True)
class Case:
    bound: float
    fixed: Codes = field(compare=False)
    y: Floats = field(compare=False)
    direction: Floats = field(compare=False)
    share: Floats = field(compare=False)
    parts: "tuple[int, Case, Case] | None" = field(default=None, compare=False)

    @classmethod
    def of(cls, volume: Volume, fixed: Codes, paid: float = 0.0) -> "Case":
        y, direction, share = map(np.asarray, (volume.best, volume.direction, volume.share))
        return cls(volume.bound + paid, fixed, y, direction, share)


class Cases:
    """`leaves` is a heap. A bound of `enough` rounds to the best objective."""

    def __init__(self, attempt: Attempt[Offers], choices: Choices, y: Floats, share: float) -> None:
        self.attempt, self.choices = attempt, choices
        scale = y + y.mean() / len(y)
        self.scale = scale / (scale.max() or 1.0)
        volume = Volume(choices, y, self.scale)
        volume.aim(attempt.cutoff, self.enough)
        attempt.budget.run(volume, share)
        self.root = Case.of(volume, codes(len(choices.opening), FREE))
        self.leaves = [self.root]
        self.overhead = ROUND_WORK + PAIR_WORK * attempt.judge.size + OFFER_WORK * len(y)
        self.work = self.overhead + CASE_TRIALS * volume.work / max(volume.trials, 1)
        """About that of one case."""

    @property
    def enough(self) -> float:
        return self.attempt.cutoff - 0.999 * float(self.attempt.judge.step)

    def split_weakest(self) -> bool:
        """False if there is nothing to gain, or no room."""
        case = self.leaves[0]
        free = np.flatnonzero(case.fixed == FREE)
        full = len(self.leaves) * (len(case.y) + len(case.share)) > MOST_OFFERS
        if case.bound >= self.enough or not len(free) or full:
            return False
        doubt = np.minimum(case.share, 1 - case.share)
        if doubt.max() < NEARLY_WHOLE:
            self.attempt.offer(self.choices.completed(case.share > 0.5))
        i = int(free[(case.share * (1.001 - case.share))[free].argmax()])
        case.parts = i, self.part(case, i, CLOSED), self.part(case, i, OPEN)
        heapq.heapreplace(self.leaves, case.parts[1])
        heapq.heappush(self.leaves, case.parts[2])
        return True

    def part(self, case: Case, i: int, state: int) -> Case:
        fixed, opening = case.fixed.copy(), self.choices.opening
        fixed[i] = state
        paid = float(opening[fixed == OPEN].sum())
        opening = np.select([fixed == OPEN, fixed == CLOSED], [0.0, np.inf], opening)
        volume = Volume(self.choices._replace(opening=opening), case.y, self.scale)
        volume.resume(case.direction, case.share, CASE_TRIALS)
        volume.aim(self.attempt.cutoff - paid, self.enough - paid)
        while self.attempt.budget.advance(volume):
            pass
        self.attempt.budget.work += self.overhead
        return Case.of(volume, fixed, paid)

    def offers(self) -> Offers:
        tree, pending = [], [self.root] if self.root.parts else []
        while pending:
            case = pending.pop()
            tree.append(case.parts[0] if case.parts else rounded(case.y, OFFER_DIGITS))
            pending += case.parts[:0:-1] if case.parts else ()
        return Offers(rounded(self.root.y, OFFER_DIGITS), tree)
