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
    minimum_claim,
    series,
    tried,
    value_claim,
)
from reference import conjugate_gradient, fletcher_reeves, polak_ribiere
from reference.problems.course import QUARTIC, hilbert_matrix

_MINIMUM = np.array([2**-0.25, -(2**-0.75)])
_SIZES, _START = (3, 5, 7, 10), (0.1, 0.1)
_FR, _PR = r"(?:fletcher|(?<![a-z])fr\b)", r"(?:polak|(?<![a-z])pr\b)"


def key(_: Mapping[str, Any]) -> AnswerKey:
    runs = {n: conjugate_gradient(hilbert_matrix(n), np.arange(1.0, n + 1), max_iter=6 * n) for n in _SIZES}
    residuals = {f"n = {n}": np.linalg.norm(run.residuals, axis=1) for n, run in runs.items()}
    methods = {
        "Fletcher-Reeves": fletcher_reeves(QUARTIC, _START, max_iter=100),
        "Fletcher-Reeves, restart=2": fletcher_reeves(QUARTIC, _START, restart=2, max_iter=100),
        "Polak-Ribière": polak_ribiere(QUARTIC, _START, max_iter=100),
    }
    slopes = {
        name: [np.linalg.norm(QUARTIC.gradient(x)) for x in run.iterates] for name, run in methods.items()
    }
    facts = (
        *(fact(f"Hilbert, n = {n}", "κ = {k}", k=np.linalg.cond(hilbert_matrix(n))) for n in _SIZES),
        fact(("Minimums", "Minima"), "±{x}, f = −1", x=_MINIMUM),
        fact(("β quand le gradient change peu", "β when the gradient barely changes"), "FR ≈ 1, PR ≈ 0"),
    )
    step = ("itération", "iteration")
    rounding = figure(
        ("Matrices de Hilbert", "Hilbert matrices"),
        ("Les arrondis détruisent la conjugaison.", "Rounding destroys conjugacy."),
        step,
        "‖r‖",
        *series(*((name, range(len(norms)), norms) for name, norms in residuals.items())),
        log="y",
    )
    compared = figure(
        "x⁴ + 4y⁴ + 4xy",
        ("Les nombres dépendent de la recherche linéaire.", "The counts depend on the line search."),
        step,
        "‖∇f‖",
        *series(*((name, range(len(norms)), norms) for name, norms in slopes.items())),
        log="y",
    )
    return AnswerKey(facts, (rounding, compared))


findings = LabFindings(key)


@findings.add("minimum-claim", "Le minimum annoncé est juste", "The stated minimum is right")
def minimum(study: Study) -> Answer:
    return minimum_claim(study, [_MINIMUM, -_MINIMUM], -1.0)


def _beta(study: Study, method: str, other: str, truth: int) -> Answer:
    between = rf"(?:(?!{other}|restart|redemarr)[^.;]){{0,30}}?"
    patterns = [
        rf"beta[\w^ ]{{0,6}}{method}\w*{IS}#",
        rf"{method}{between}\bbeta(?:_?k)?\b{IS}#(?! (?:pour|for|avec|with))",
        rf"\bbeta\w*{IS}# (?:pour|for|avec|with) {method}",
    ]
    return value_claim(study, patterns, [truth], Text.same(f"β ≈ {truth}"))


@findings.add("fletcher-reeves-claim", "β ≈ 1 pour Fletcher-Reeves", "β ≈ 1 for Fletcher-Reeves")
def fletcher_reeves_beta(study: Study) -> Answer:
    return _beta(study, _FR, _PR, 1)


@findings.add("polak-ribiere-claim", "β ≈ 0 pour Polak-Ribière", "β ≈ 0 for Polak-Ribière")
def polak_ribiere_beta(study: Study) -> Answer:
    return _beta(study, _PR, _FR, 0)


@findings.add("sizes-tried", "Les quatre tailles sont essayées", "The four sizes are tried")
def sizes(study: Study) -> Answer:
    return tried(study, ["conjugate_gradient"], "b", set(_SIZES).issubset, np.size, "n")


@findings.add("restart-tried", "Le redémarrage tous les 2 pas est essayé", "A restart every 2 steps is tried")
def restart(study: Study) -> Answer:
    return tried(study, ["nonlinear_cg"], "restart", lambda values: 2 in values)
