"""The figure and the claims that the analysis asks for, and the marker's key."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np

from grader.author import circles, contours
from grader.author.findings import (
    Answer,
    AnswerKey,
    LabFindings,
    Study,
    fact,
    figure,
    iterations_claim,
    level_lines,
    paths_drawn,
    series,
    worded,
)
from reference import from_formula, trust_region
from reference.problems.base import Matrix
from reference.unconstrained.trust_region import TrustRegionResult

_VALLEY = from_formula("100*(x2 - x1**2)**2 + (1 - x1)**2", ("x1", "x2"))
_START, _WINDOW = (-1.2, 1.0), (-2, 2, -1, 2)
_CAUCHY_RANGE = range(3_000, 30_001, 250)  # it moves with the tolerance and the radius's rule


@cache
def _solution() -> TrustRegionResult:
    return trust_region(_VALLEY, _START)


def key(_: Mapping[str, Any]) -> AnswerKey:
    run, ground = _solution(), contours(_VALLEY.f, _WINDOW[:2], _WINDOW[2:])
    x, y = run.iterates.T
    facts = (
        fact(
            "`truncated_cg`",
            ("environ {n} itérations, comme Newton", "about {n} iterations, like Newton"),
            n=run.iterations,
        ),
        fact("`cauchy_point`", ("des milliers, comme le gradient", "thousands, like the gradient method")),
        fact(
            ("Près du minimum", "Near the minimum"),
            ("ρ → 1, le rayon ne joue plus", "ρ → 1, and the radius is idle"),
        ),
    )
    regions = figure(
        ("Les régions", "The regions"),
        ("Le rayon diminue là où la vallée tourne.", "The radius shrinks where the valley bends."),
        "x₁",
        "x₂",
        ground,
        circles(x[:-1], y[:-1], run.radii, "neutral"),
        *series(("truncated_cg", x, y)),
        window=_WINDOW,
    )
    ratios = figure(
        ("Le rapport ρ", "The ratio ρ"),
        (
            "Un pas est refusé quand ρ est petit ; ρ est coupé à −1.",
            "A step is refused when ρ is small; ρ is cut at −1.",
        ),
        "k",
        "ρ",
        *series(("ρ", range(len(run.ratios)), np.maximum(run.ratios, -1))),
    )
    title = ("Les trajectoires de la classe", "The class's paths")
    return AnswerKey(facts, (regions, ratios), figure(title, "", "x₁", "x₂", ground, window=_WINDOW))


def _descends(points: Matrix) -> bool | None:
    heights = _VALLEY.on_grid(*points.T)
    falls = (np.diff(heights) <= 1e-12).all() and heights[-1] < heights[0]
    return True if falls and np.allclose(points[0], _START) else None


findings = LabFindings(key)


@findings.add("level-lines", "Les lignes de niveau sont celles de f", "The level lines are those of f")
def level_lines_of_f(study: Study) -> Answer:
    return level_lines(study, _VALLEY.on_grid)


@findings.add("paths-drawn", "Une descente depuis x₀ y est tracée", "A descent from x₀ is drawn on them")
def descent_drawn(study: Study) -> Answer:
    return paths_drawn(study, _descends)


@findings.add(
    "iterations-claim", "Les nombres d'itérations sont plausibles", "The stated counts are plausible"
)
def iterations(study: Study) -> Answer:
    count = _solution().iterations
    truth = worded(
        "environ {n} avec `truncated_cg`, des milliers avec `cauchy_point`",
        "about {n} with `truncated_cg`, thousands with `cauchy_point`",
        n=count,
    )
    counts = {"cauchy": _CAUCHY_RANGE, r"tronque|truncated|steihaug": range(2 * count // 3, 3 * count // 2)}
    return iterations_claim(study, counts, truth)
