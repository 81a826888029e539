"""`farkas.check`: find the checker for a certificate, read the input afresh and run it."""

import os
from collections.abc import Mapping
from dataclasses import replace
from importlib import import_module
from typing import Any

from farkas.formats.text import read_source
from farkas.model.errors import InputError
from farkas.model.rational import ZERO, Rational
from farkas.proof.certificate import Certificate, parse
from farkas.proof.inputs import given_tolerance
from farkas.proof.verdict import Rejection, Verdict

CHECKERS = {
    "lp": ("formats.programs:program_of", "proof.lp:check"),
    "mip": ("formats.programs:program_of", "proof.mip:check"),
    "matching": ("formats.graphs.reader:load", "proof.graphs.matching:check"),
    "max-flow": ("formats.graphs.reader:load", "proof.graphs.flows:check_max_flow"),
    "min-cost-flow": ("formats.graphs.reader:load", "proof.graphs.flows:check_min_cost"),
    "shortest-path": ("formats.graphs.reader:load", "proof.graphs.paths:check"),
    "difference-constraints": (
        "formats.graphs.reader:load",
        "proof.graphs.paths:check_differences",
    ),
    "spanning-tree": ("formats.graphs.reader:load", "proof.graphs.forest:check"),
    "vertex-cover": ("formats.instances.given:load", "proof.approx.covering:check_vertex_cover"),
    "set-cover": ("formats.instances.given:load", "proof.approx.covering:check_set_cover"),
    "increasing-subsequence": ("proof.classic:given_sequence", "proof.classic:check_subsequence"),
    "matrix-chain": ("proof.classic:dimensions", "proof.classic:check_chain"),
}
"""From `problem` to two functions under `farkas`, which are imported when needed.

`reader(source)` turns a path or an object of the user's into an instance, or raises `InputError`.
`checker(instance, certificate, tolerance)` returns a `Verdict` or raises `Rejection`; the
tolerance is a rational, and 0 for an exact proof.
"""


def check(
    source: object,
    certificate: Mapping[str, Any] | str | os.PathLike[str] | None,
    tolerance: float | None = None,
) -> Verdict:
    """Verify a certificate against a model or instance, in rational arithmetic.

    Parameters
    ----------
    source
        The model or instance, or the path of its file.
    certificate
        `result.certificate`, or the path of a JSON file that holds it.
    tolerance
        The relative tolerance, 1e-9 by default. A proof marked `exact` gets none.

    Returns
    -------
    Verdict
        True if accepted. It lists what was and was not verified, or gives the `reason`.
    """
    allowed = given_tolerance(tolerance)
    try:
        return _judge(source, Certificate(_data(certificate)), allowed)
    except Rejection as rejection:
        return Verdict(False, reason=str(rejection))


def _judge(source: object, certificate: Certificate, tolerance: Rational) -> Verdict:
    problem = certificate.choice("problem", list(CHECKERS))
    reader, checker = map(_load, CHECKERS[problem])
    try:
        instance = reader(source)
    except InputError as error:
        if isinstance(source, str | os.PathLike):
            raise
        raise Rejection(f"the certificate is for a problem of kind {problem!r}: {error}") from None
    allowed = ZERO if certificate.proof == "exact" else tolerance
    verdict: Verdict = checker(instance, certificate, allowed)
    applied = float(allowed) if verdict.tolerance is None else verdict.tolerance
    return replace(
        verdict,
        problem=problem,
        claim=certificate.claim,
        proof=certificate.proof,
        tolerance=applied,
    )


def _data(certificate: object) -> object:
    if not isinstance(certificate, str | os.PathLike):
        return certificate
    return parse(read_source(certificate, verbatim=True))


def _load(place: str) -> Any:
    module, name = place.split(":")
    return getattr(import_module(f"farkas.{module}"), name)
