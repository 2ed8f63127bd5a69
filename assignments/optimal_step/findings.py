"""What a team tried and claimed in its analysis, and the marker's key."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from grader.author import Text, contours
from grader.author.findings import (
    Answer,
    AnswerKey,
    LabFindings,
    Study,
    equal_scales,
    fact,
    figure,
    level_lines,
    order_claim,
    paths_drawn,
    series,
    tried,
)
from reference import optimal_step, quadratic
from reference.measures import cosines, errors
from reference.problems.base import Matrix

_CONDITION = 10


def key(_: Mapping[str, Any]) -> AnswerKey:
    A = np.diag([1.0, _CONDITION])
    problem = quadratic(A)
    runs = {
        f"x₀ = ({x}, {y})": optimal_step(problem, (x, y), max_iter=25).iterates
        for x, y in ((_CONDITION, 1), (3, 3))
    }
    facts = (
        fact(("Depuis (κ, 1)", "From (κ, 1)"), ("la borne est atteinte", "the bound is met")),
        fact(("Depuis (1, 0)", "From (1, 0)"), ("une seule itération", "one iteration")),
        fact(("Facteur sur ‖x − x*‖_A", "Factor on ‖x − x*‖_A"), "(κ − 1)/(κ + 1)"),
        fact("dₖ, dₖ₊₂", ("parallèles en dimension 2", "parallel in dimension 2")),
    )
    zigzag = figure(
        ("Le zigzag, κ = 10", "The zigzag, κ = 10"),
        ("Deux pas successifs sont orthogonaux.", "Successive steps are orthogonal."),
        "x₁",
        "x₂",
        contours(problem.f, (-2, 11), (-4, 4)),
        *series(*((name, run[:, 0], run[:, 1]) for name, run in runs.items())),
        window=(-2, 11, -4, 4),
    )
    rates = figure(
        ("La vitesse dépend du départ", "The rate depends on the start"),
        ("Le départ (κ, 1) est le pire.", "The start (κ, 1) is the worst."),
        ("itération", "iteration"),
        "‖x − x*‖_A",
        *series(*((name, range(len(run)), errors(run, np.zeros(2), A)) for name, run in runs.items())),
        log="y",
    )
    return AnswerKey(facts, (zigzag, rates))


def _zigzags(points: Matrix) -> bool | None:
    return True if np.all(np.abs(cosines(np.diff(points[:5], axis=0))) < 1e-2) else None


findings = LabFindings(key)
findings.add("level-lines", "Des lignes de niveau sont tracées", "Level lines are drawn")(level_lines)
findings.add("equal-scales", "Les deux axes ont la même échelle", "Both axes have the same scale")(
    equal_scales
)


@findings.add(
    "paths-drawn", "Un zigzag à angles droits y est tracé", "A right-angled zigzag is drawn on them"
)
def zigzag_drawn(study: Study) -> Answer:
    return paths_drawn(study, _zigzags)


@findings.add("order-claim", "La convergence est dite linéaire", "Convergence is said to be linear")
def order(study: Study) -> Answer:
    return order_claim(study, {r"converg\w+": {"linear"}}, Text("elle est linéaire", "it is linear"))


def _condition(entries: list[float]) -> float:
    is_plane = np.size(entries) == 4 and np.isfinite(entries).all()
    return float(np.linalg.cond(np.reshape(entries, (2, 2)))) if is_plane else np.nan


@findings.add("several-conditions", "Plusieurs κ sont essayés", "Several κ are tried")
def several_conditions(study: Study) -> Answer:
    answer = tried(study, ["quadratic_descent"], "A", lambda values: len(values) > 1, _condition, "κ")
    is_hidden = answer.verdict == "no" and study.calls.get("optimal_descent")  # which is given no matrix
    return Answer("unknown", answer.evidence) if is_hidden else answer


@findings.add("several-starts", "Plusieurs départs sont essayés", "Several starts are tried")
def several_starts(study: Study) -> Answer:
    return tried(study, ["quadratic_descent", "optimal_descent"], "x0", lambda values: len(values) > 1)
