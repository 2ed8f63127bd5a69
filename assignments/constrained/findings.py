"""What a team tried and claimed in its analysis, and the marker's key."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from grader.author import Text
from grader.author.findings import (
    IS,
    Answer,
    AnswerKey,
    LabFindings,
    Study,
    fact,
    figure,
    series,
    tried,
    value_claim,
)
from reference.constrained.penalty import penalised_qp
from reference.problems.course import PENALTY_EXAMPLE

# The distance from (1, 2) to the line x₁ + 2x₂ = 4 + u is (1 - u)/√5.
_MULTIPLIER, _FREE_FROM = 0.4, 1.0


def key(_: Mapping[str, Any]) -> AnswerKey:
    u, epsilons, qp = np.linspace(-1, 2, 61), np.logspace(0, -14, 15), PENALTY_EXAMPLE
    gaps = [np.linalg.norm(penalised_qp(qp.H, qp.g, qp.A, qp.b, each).x - qp.x) for each in epsilons]
    conditions = [np.linalg.cond(qp.H + qp.A.T @ qp.A / each) for each in epsilons]
    facts = (
        fact(("Solution pour u = 0", "Solution for u = 0"), "{x}, f = {f}", x=(0.8, 1.6), f=0.2),
        fact(
            ("Multiplicateur", "Multiplier"),
            ("{m} ; la pente vaut −{m}", "{m}; the slope is −{m}"),
            m=_MULTIPLIER,
        ),
        fact(("Contrainte gratuite", "Constraint free of charge"), "u ≥ {u}", u=_FREE_FROM),
    )
    value = figure(
        ("Valeur optimale", "Optimal value"),
        ("(1 − u)²/5 jusqu'à u = 1, puis 0.", "(1 − u)²/5 up to u = 1, then 0."),
        "u",
        "f*",
        *series(
            ("f*", u, np.maximum(1 - u, 0) ** 2 / 5), (("tangente", "tangent"), u, 0.2 - _MULTIPLIER * u)
        ),
    )
    penalty = figure(
        ("Pénalisation", "Penalty"),
        (
            "L'erreur baisse comme ε, le conditionnement croît comme 1/ε.",
            "The error falls as ε; κ grows as 1/ε.",
        ),
        "ε",
        ("erreur, κ", "error, κ"),
        *series((("erreur", "error"), epsilons, gaps), ("κ", epsilons, conditions)),
        log="xy",
    )
    return AnswerKey(facts, (value, penalty))


findings = LabFindings(key)


@findings.add(
    "multiplier-claim", "La pente ou le multiplicateur annoncé est juste", "The slope or multiplier is right"
)
def multiplier(study: Study) -> Answer:
    at_zero = r" (?:en|at|pour|for) (?:u ?= ?)?0"
    patterns = [
        rf"\b(?:multiplicateur|multiplier)(?: associe| de lagrange)?{IS}(?:mu\w* ?= ?)?#",
        rf"\b(?:pente|slope){at_zero}\b(?!\.\d){IS}#",
        rf"\b(?:pente|slope)(?: numerique| mesuree)?{IS}(?=-0\.)#",  # the penalty's plot has slopes of 1
    ]
    truth = Text("μ = 0,4, et la pente vaut −0,4", "μ = 0.4, and the slope is −0.4")
    return value_claim(study, patterns, [_MULTIPLIER, -_MULTIPLIER], truth)


@findings.add(
    "threshold-claim", "Le u où la contrainte devient gratuite est juste", "The u that frees it is right"
)
def threshold(study: Study) -> Answer:
    free = r"(?:gratuit|inacti|free|ne coute|no longer|plus active)"
    onwards = r"(?:(?:a partir de|au-dela de|des|from|beyond) u ?=|\bu ?>) ?#"
    patterns = [rf"{free}[^.;]{{0,50}}?{onwards}", rf"{onwards}(?=[^.;]{{0,60}}?{free})"]
    return value_claim(study, patterns, [_FREE_FROM], Text.same("u = 1"))


@findings.add("epsilons-tried", "ε va de 0,1 à 10⁻¹² au moins", "ε runs from 0.1 to 10⁻¹² at least")
def epsilons(study: Study) -> Answer:
    def are_far_apart(values: list[float]) -> bool:
        return min(values) < 1.1e-12 and max(values) > 0.09

    return tried(study, ["quadratic_penalty"], "epsilon", are_far_apart, label="ε")
