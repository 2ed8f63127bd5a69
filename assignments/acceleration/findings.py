"""What a team tried and claimed in its analysis, and the marker's key."""

from collections.abc import Mapping
from typing import Any

import numpy as np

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
    worded,
)
from reference.problems.laplacian import laplacian, laplacian_spectrum
from reference.unconstrained.momentum import heavy_ball, heavy_ball_tuning, nesterov, nesterov_tuning

_SIZES = (10, 20, 40, 80)
_CONDITIONS = [float(laplacian_spectrum(n)[-1] / laplacian_spectrum(n)[0]) for n in _SIZES]


def _iterations(n: int) -> tuple[int, int]:
    problem, (lowest, *_, highest) = laplacian(n), laplacian_spectrum(n)
    ball, ahead = heavy_ball_tuning(lowest, highest), nesterov_tuning(lowest, highest)
    return (
        heavy_ball(problem, np.zeros(n), ball.alpha, ball.beta, tol=1e-8, max_iter=2000).iterations,
        nesterov(problem, np.zeros(n), ahead.alpha, ahead.beta, tol=1e-8, max_iter=2000).iterations,
    )


def key(_: Mapping[str, Any]) -> AnswerKey:
    ball, ahead = zip(*map(_iterations, _SIZES), strict=True)
    facts = (
        fact(
            "κ", ("{values}, soit environ 0,4 n²", "{values}, or about 0.4 n²"), values=np.array(_CONDITIONS)
        ),
        fact(
            ("Itérations", "Iterations"),
            (
                "en κ, donc en n², sans inertie ; en n avec",
                "as κ, and so as n², with no momentum; as n with it",
            ),
        ),
        fact(
            ("Mémoire et coût", "Memory and cost"),
            ("n² pour BFGS, n par couple pour L-BFGS", "n² for BFGS, n a pair for L-BFGS"),
        ),
    )
    counts = figure(
        ("Les itérations, jusqu'à ‖∇f‖ ≤ 10⁻⁸", "The iterations, until ‖∇f‖ ≤ 10⁻⁸"),
        ("Elles doublent avec n.", "They double with n."),
        "n",
        "k",
        *series(("heavy_ball", _SIZES, ball), ("nesterov", _SIZES, ahead)),
    )
    return AnswerKey(facts, (counts,))


findings = LabFindings(key)


@findings.add("condition-claim", "Le conditionnement est juste", "The condition number is right")
def condition(study: Study) -> Answer:
    truth = worded(
        "{values} pour n = 10, 20, 40 et 80",
        "{values} for n = 10, 20, 40 and 80",
        values=np.array(_CONDITIONS),
    )
    return value_claim(study, [rf"(?:conditionnement|condition number){IS}#"], _CONDITIONS, truth)


@findings.add("sizes-tried", "Les quatre tailles sont essayées", "The four sizes are tried")
def sizes(study: Study) -> Answer:
    return tried(study, ["heavy_ball", "nesterov"], "x0", set(_SIZES).issubset, np.size, "n")


@findings.add("memories-tried", "L-BFGS avec 1, 5 et 20 couples", "L-BFGS with 1, 5 and 20 pairs")
def memories(study: Study) -> Answer:
    return tried(study, ["lbfgs"], "memory", {1, 5, 20}.issubset)
