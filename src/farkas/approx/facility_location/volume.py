"""The volume algorithm of Barahona and Anbil, for the Lagrangian bound of facility location.

At offers y, a facility opens if its load exceeds its cost, and serves all who offer more than their
cost there. One less the number of facilities that serve a client is a subgradient. `direction` is a
running mean of those, and `share` the same mean of the open facilities, which tends to an optimum
of the relaxation. Each trial steps from the best offers along the direction, scaled client by
client, and as far as the distance to the `target` suggests.
"""

from farkas.approx.facility_location.choices import Choices
from farkas.native.arrays import Floats, View, floats, ints
from farkas.native.kernel import Kernel

FIRST_STEP, LONGEST_STEP, SHORTEST_STEP = 0.1, 2.0, 1e-7
GROWTH, DECAY = 1.1, 0.66
MOST_TRIALS, RESUMED_DECAYS = 20_000, 20
PATIENCE = 20
"""Failed trials in a row, after which the step decays."""
FIRST_BLEND, LEAST_BLEND = 0.1, 0.002
"""The most that one subgradient counts in the mean. It falls with each decay."""
BLEND_DECAY = 0.85
ENTRY_WORK, LINE_WORK = 2, 20


class Volume(Kernel):
    """It ends when the bound is `enough`, or the step has dwindled."""

    def __init__(self, choices: Choices, y: Floats, scale: Floats) -> None:
        Kernel.__init__(self)
        self.start: View = choices.lists.start
        self.facility: View = choices.lists.items
        self.cost: View = choices.cost
        self.opening: View = choices.opening
        self.ceiling: View = choices.ceiling
        self.scale: View = scale
        self.best: View = y.copy()
        self.trial: View = y.copy()
        self.reached: View = ints(len(y))
        self.load: View = floats(len(choices.opening))
        self.share: View = floats(len(choices.opening))
        self.gradient: View = floats(len(y))
        self.direction: View = floats(len(y))
        self.length, self.most_blend, self.failures = FIRST_STEP, FIRST_BLEND, 0
        self.trials, self.most_trials, self.patience = 0, MOST_TRIALS, PATIENCE
        self.target = self.enough = self.bound = self.evaluate()
        self.blend(1.0)

    def aim(self, target: float, enough: float) -> None:
        self.target = target
        self.enough = enough

    def resume(self, direction: Floats, share: Floats, trials: int) -> None:
        """Take a few trials only, from where a run on a similar problem ended."""
        self.direction, self.share = direction.copy(), share.copy()
        self.most_trials, self.patience = trials, trials // RESUMED_DECAYS
        self.blend(FIRST_BLEND)

    def step(self) -> bool:
        self.trials += 1
        norm = self.product(self.direction, self.direction)
        if self.trials > self.most_trials or self.length < SHORTEST_STEP:
            return False
        if self.bound >= self.enough or norm <= 0.0:
            return False
        distance = self.length * (self.target - self.bound) / norm
        for j in range(len(self.best)):
            offer = self.best[j] + distance * self.scale[j] * self.direction[j]
            self.trial[j] = min(self.ceiling[j], max(self.cost[self.start[j]], offer))
        value = self.evaluate()
        agreement = self.product(self.gradient, self.direction)
        self.judge(value, agreement)
        spread = self.product(self.gradient, self.gradient) - 2.0 * agreement + norm
        shortest = (norm - agreement) / spread if spread > 0.0 else 0.0
        self.blend(min(self.most_blend, max(self.most_blend / 10.0, shortest)))
        return True

    def evaluate(self) -> float:
        """The bound at the trial offers. Sets the gradient, and `load` to 1 where it opens."""
        value = 0.0
        for i in range(len(self.load)):
            self.load[i] = 0.0
        for j in range(len(self.trial)):
            offer, entry, end = self.trial[j], self.start[j], self.start[j + 1]
            while entry < end and self.cost[entry] < offer:
                self.load[self.facility[entry]] += offer - self.cost[entry]
                entry += 1
            self.reached[j] = entry
            value += offer
            self.work += LINE_WORK + ENTRY_WORK * (entry - self.start[j])
        for i in range(len(self.load)):
            value -= max(0.0, self.load[i] - self.opening[i])
            self.load[i] = 1.0 if self.load[i] >= self.opening[i] else 0.0
        for j in range(len(self.trial)):
            slope = 1.0
            for entry in range(self.start[j], self.reached[j]):
                slope -= self.load[self.facility[entry]]
            self.gradient[j] = min(slope, 0.0) if self.trial[j] >= self.ceiling[j] else slope
        return value

    def judge(self, value: float, agreement: float) -> None:
        self.failures += 1
        if value > self.bound:
            self.bound, self.failures = value, 0
            for j in range(len(self.best)):
                self.best[j] = self.trial[j]
            if agreement >= 0.0:
                self.length = min(LONGEST_STEP, self.length * GROWTH)
        elif self.failures == self.patience:
            self.length, self.failures = self.length * DECAY, 0
            self.most_blend = max(LEAST_BLEND, self.most_blend * BLEND_DECAY)

    def blend(self, weight: float) -> None:
        for j in range(len(self.direction)):
            self.direction[j] += weight * (self.gradient[j] - self.direction[j])
        for i in range(len(self.share)):
            self.share[i] += weight * (self.load[i] - self.share[i])
        self.work += ENTRY_WORK * len(self.share)

    def product(self, first: View, second: View) -> float:
        total = 0.0
        for j in range(len(first)):
            total += self.scale[j] * first[j] * second[j]
        return total
