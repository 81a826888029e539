"""The methods that are special to graphs. A hypergraph is treated as a set cover."""

import numpy as np

from farkas.approx.attempt import rounded
from farkas.approx.covering import methods
from farkas.approx.covering.methods import CoverAttempt
from farkas.approx.covering.remainder import Remainder, minimal
from farkas.approx.driver import Guarantee
from farkas.approx.set_cover import auto as set_cover
from farkas.approx.vertex_cover.relaxation import CliqueRelaxation, HalfIntegral, edge_relaxation
from farkas.model.instances.covering import Covering
from farkas.proof.approx.cliques import Cliques
from farkas.proof.approx.covering import Packing
from farkas.proof.approx.vectors import sums

FLOW_WORK = 1500
"""For each edge, to solve the relaxation by a maximum flow."""
FIRST_SEARCH_SHARE = 0.05
BOUND_SHARE = 0.35


def lp_rounding(attempt: CoverAttempt) -> Guarantee:
    """Take the vertices with x >= 1/2: within 2."""
    if methods.coverable(attempt).rows.longest > 2:
        return methods.lp_rounding(attempt)
    round_relaxation(attempt)
    return Guarantee(2)


def round_relaxation(attempt: CoverAttempt) -> HalfIntegral:
    relaxed = edge_relaxation(attempt.judge.instance, attempt.judge.costs)
    attempt.offer(relaxed.x > 0)
    attempt.prove(Packing(relaxed.y))
    return relaxed


def auto(attempt: CoverAttempt) -> Guarantee:
    """Edge weighting on the vertices that the relaxation leaves open, and a packing of cliques."""
    instance = methods.coverable(attempt)
    if instance.rows.longest > 2:
        return set_cover.auto(attempt)
    guarantee = methods.primal_dual(attempt)
    attempt.offer(minimal(instance, methods.construction(instance).peel()))
    relaxed = None
    if not attempt.closed and attempt.budget.affords(FLOW_WORK * len(instance.rows)):
        relaxed = round_relaxation(attempt)
    if attempt.running:
        x = np.full(len(instance.cost), 0.5) if relaxed is None else relaxed.x
        remainder = Remainder(attempt, usable=x > 0, taken=x == 1)
        remainder.improve(FIRST_SEARCH_SHARE)
        if attempt.running:
            pack_cliques(attempt, instance, relaxed)
        remainder.improve()
    return guarantee


def pack_cliques(attempt: CoverAttempt, instance: Covering, start: HalfIntegral | None) -> None:
    relaxation = CliqueRelaxation(instance, start, attempt.seed())
    step = float(attempt.judge.step)
    pool = relaxation.tighten(attempt.budget, BOUND_SHARE, attempt.cutoff, step)
    edges = pool.where(pool.tags != relaxation.CLIQUE)
    cliques = pool.where((pool.tags == relaxation.CLIQUE) & (pool.y > 0))
    y = sums(rounded(edges.y), edges.tags.astype(np.int32), len(instance.rows))
    members = cliques.rows.renamed(cliques.rows.items >> 1)
    attempt.prove(Packing(y, Cliques(members, rounded(cliques.y))))
