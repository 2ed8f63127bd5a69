"""The claims that the analysis asks for, and the marker's key."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from grader.author import Text, band
from grader.author.findings import (
    IS,
    Answer,
    AnswerKey,
    LabFindings,
    Study,
    fact,
    figure,
    order_claim,
    series,
    value_claim,
)
from reference.line_search.scalar import bisection, golden_section, parabolic_search

_MINIMISER, _MINIMUM = math.log(3), 3 - 3 * math.log(3)
_C1, _C2 = 0.1, 0.7
_ORDERS = Text(
    "la section dorée est linéaire (0,618), les paraboles superlinéaires (ordre 1,32)",
    "golden section is linear (0.618), parabolas superlinear (order 1.32)",
)


def _phi(sigma: Any) -> Any:
    return np.exp(sigma) - 3 * sigma


def _best_so_far(search: Callable[..., object]) -> Any:
    tried: list[float] = []

    def watched(sigma: float) -> float:
        tried.append(sigma)
        return float(_phi(sigma))

    search(watched, 0.0, 3.0, 1e-7)
    return np.minimum.accumulate(np.abs(np.array(tried) - _MINIMISER))


def key(_: Mapping[str, Any]) -> AnswerKey:
    golden, parabolic = _best_so_far(golden_section), _best_so_far(parabolic_search)
    shortest = math.log(3 - 2 * _C2)  # φ'(0) = -2
    longest = bisection(lambda sigma: _phi(sigma) - 1 + 2 * _C1 * sigma, _MINIMISER, 3).x
    sigma = np.linspace(0, 2.2, 80)
    facts = (
        fact("Minimum", "σ = ln 3 = {x}, φ = {f}", x=_MINIMISER, f=_MINIMUM),
        fact(("Vitesses", "Speeds"), (_ORDERS.fr, _ORDERS.en)),
        fact(("c₁ augmente", "c₁ rises"), ("les grands pas sont exclus", "long steps are excluded")),
        fact(("c₂ diminue", "c₂ falls"), ("les petits pas sont exclus", "short steps are excluded")),
    )
    speeds = figure(
        ("Deux recherches d'un minimum", "Two searches for a minimum"),
        ("L'écart du point le plus proche déjà évalué.", "The error of the nearest point evaluated so far."),
        ("évaluations", "evaluations"),
        "|σ − ln 3|",
        *series(
            (("section dorée", "golden section"), np.arange(len(golden)) + 1, golden),
            (("paraboles", "parabolas"), np.arange(len(parabolic)) + 1, parabolic),
        ),
        log="y",
    )
    wolfe = figure(
        ("Les pas de Wolfe", "The Wolfe steps"),
        ("Avec c₁ = 0,1 et c₂ = 0,7.", "With c₁ = 0.1 and c₂ = 0.7."),
        "σ",
        "φ",
        band("x", shortest, longest, "good", Text("pas de Wolfe", "Wolfe steps")),
        *series(("φ", sigma, _phi(sigma)), ("(W1)", sigma, 1 - 2 * _C1 * sigma)),
    )
    return AnswerKey(facts, (speeds, wolfe))


findings = LabFindings(key)


@findings.add("order-claim", "Les vitesses annoncées sont justes", "The stated speeds are right")
def orders(study: Study) -> Answer:
    true_of = {r"doree|nombre d'or|golden": {"linear"}, r"parabol\w+": {"superlinear"}}
    return order_claim(study, true_of, _ORDERS)


@findings.add("minimum-claim", "Le minimum annoncé est juste", "The stated minimum is right")
def minimum(study: Study) -> Answer:
    named = (
        rf"(?:\bminimum|\bminimi[sz]e\w*|sigma\^?\*)(?: est| atteint| en| reached)*{IS}(?:sigma\^?\*?{IS})?"
    )
    patterns = [rf"{named}(?:ln ?\(?3\)?{IS})?#"]
    return value_claim(study, patterns, [_MINIMISER, _MINIMUM], Text("σ = ln 3 = 1,099", "σ = ln 3 = 1.099"))
