"""When each heuristic runs. In the tree they take turns, within a share of the counted work."""

from collections.abc import Callable
from math import sqrt

from farkas.mip import outcomes
from farkas.mip.heuristics import neighbourhoods
from farkas.mip.heuristics.diving import Diving
from farkas.mip.heuristics.rounding import Rounding
from farkas.mip.workshop import Workshop
from farkas.native.arrays import Floats

LEAST_FIXED = 0.4
"""Of the integers. A neighbourhood that fixes fewer is hardly easier than the whole."""

DIVING_SHARE = 0.15
NEIGHBOURHOOD_SHARE = 0.3


class Account:
    """The work that a heuristic has cost, and how often it has paid."""

    def __init__(self, share: float) -> None:
        self.share = share
        self.work = self.calls = self.successes = 0

    def is_due(self, total_work: int) -> bool:
        return self.work <= self.share * total_work * sqrt((self.successes + 1) / (self.calls + 1))


class Schedule:
    """`explore(bounds, work)` searches a neighbourhood, given by its bounds."""

    def __init__(self, shop: Workshop, explore: Callable[[Floats, int], None]) -> None:
        self.shop = shop
        self.effort = shop.effort
        self.explore = explore
        self.rounding = Rounding(shop.subproblem)
        self.diving = Diving(shop.subproblem)
        self.dives = Account(DIVING_SHARE)
        self.searches = Account(NEIGHBOURHOOD_SHARE)

    def before_cuts(self) -> None:
        self.at_root(self.round)

    def after_cuts(self) -> None:
        self.at_root(self.round)
        self.at_root(self.dive, self.dives)
        if self.effort.strategy.neighbourhoods:
            self.at_root(self.search_roundings, self.searches)
            self.at_root(self.search_near_incumbent, self.searches)

    def at_root(self, heuristic: Callable[[], None], account: Account | None = None) -> None:
        if self.effort.strategy.heuristics and self.shop.solve_root():
            self.run(heuristic, account or Account(0.0))

    def in_tree(self) -> None:
        """Run what is due, from the node in hand."""
        strategy, work = self.effort.strategy, self.effort.work
        if strategy.heuristics and strategy.neighbourhoods and self.searches.is_due(work):
            known = self.shop.guide is not None and self.searches.calls % 4 != 3
            heuristic = self.search_near_incumbent if known else self.search_roundings
            account = self.searches
        elif strategy.heuristics and self.dives.is_due(work):
            heuristic, account = self.dive, self.dives
        else:
            return
        if self.shop.evaluate("tree") == outcomes.SOLVED:
            self.run(heuristic, account)

    def run(self, heuristic: Callable[[], None], account: Account) -> None:
        work, improvements = self.effort.work, self.effort.incumbent.improvements
        heuristic()
        self.shop.collect("heuristics")
        account.calls += 1
        account.work += self.effort.work - work
        account.successes += self.effort.incumbent.improvements > improvements

    def budget(self) -> int:
        """For one call: in proportion to the search so far, but short enough to see the clock."""
        return min(10_000_000 + self.effort.work // 2, 300_000_000)

    def round(self) -> None:
        self.rounding.round_freely()
        self.rounding.fix_and_propagate(self.shop.x, self.budget() // 10)

    def dive(self) -> None:
        guide = self.shop.guide
        self.diving.dive(self.shop.x if guide is None else guide, self.budget())

    def search_roundings(self) -> None:
        self.search(neighbourhoods.around_relaxation(self.shop.root_bounds, self.shop.x))

    def search_near_incumbent(self) -> None:
        if (guide := self.shop.guide) is not None:
            self.search(neighbourhoods.between(self.shop.root_bounds, self.shop.x, guide))

    def search(self, bounds: Floats) -> None:
        integer = self.shop.instance.integer
        already = neighbourhoods.fixed_share(self.shop.root_bounds, integer)
        if neighbourhoods.fixed_share(bounds, integer) >= already + LEAST_FIXED * (1.0 - already):
            self.explore(bounds, self.budget())
