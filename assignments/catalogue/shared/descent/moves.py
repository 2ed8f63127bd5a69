"""What the first steps of a descent method look like."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from grader.author.catalogue import Evidence, Trial
from reference.problems.base import Problem, Vector


def is_parallel(step: Vector, direction: Vector, tolerance: float = 1e-4) -> bool:
    """Either way."""
    length, unit = np.linalg.norm(step), direction / np.linalg.norm(direction)
    return bool(np.linalg.norm(step - (step @ unit) * unit) < tolerance * length)


def is_same(step: Vector, expected: Vector, tolerance: float = 1e-4) -> bool:
    return bool(np.linalg.norm(step - expected) <= tolerance * np.linalg.norm(expected) < np.inf)


def newton_step(problem: Problem, point: Vector) -> Vector:
    try:
        return np.asarray(np.linalg.solve(problem.hessian(point), -problem.gradient(point)), float)
    except np.linalg.LinAlgError:
        return np.full(len(point), np.nan)


def problem_of(evidence: Evidence) -> Problem:
    """That it is run on, which need not be the statement's."""
    return _problem(*(evidence.probe.values[name] for name in ("f", "gradient", "hessian")))


@lru_cache(maxsize=8)
def _problem(f: Any, gradient: Any, hessian: Any) -> Problem:
    return Problem("probe", f, gradient, hessian)


def slope_at_start(evidence: Evidence) -> Vector:
    return problem_of(evidence).gradient(evidence.short.start)


def first_step(evidence: Evidence) -> Vector | None:
    if "first step" not in evidence.notes:
        longer = evidence.longer
        points = longer.points if len(longer.points) > 1 else evidence.iterates(longer)
        evidence.notes["first step"] = None if points is None or len(points) < 2 else points[1] - points[0]
    step: Vector | None = evidence.notes["first step"]
    return step


def begins_with(evidence: Evidence, step: Vector) -> bool:
    first = first_step(evidence)
    return first is not None and is_same(first, step, 2e-3)


def begins_downhill(evidence: Evidence, tolerance: float = 1e-4) -> bool:
    """Or straight uphill."""
    first = first_step(evidence)
    return first is not None and is_parallel(first, slope_at_start(evidence), tolerance)


def begins_with_gradient_step(evidence: Evidence) -> bool:
    return begins_with(evidence, -evidence.probe.values["step"] * slope_at_start(evidence))


def is_textbook(evidence: Evidence) -> bool:
    """Its first step is exactly a gradient step or a Newton step."""
    newton = newton_step(problem_of(evidence), evidence.short.start)
    return begins_with_gradient_step(evidence) or begins_with(evidence, newton)


def lied_to(evidence: Evidence) -> Trial:
    """As `longer`, but f rises where it should fall."""
    longer = evidence.longer
    return evidence.trial({**longer.values, "f": _reversed(problem_of(evidence)).f}, longer.evaluations + 10)


def retries(evidence: Evidence) -> bool:
    """Whether it evaluates f more often when f rises."""
    asked = len(evidence.longer.evaluated["f"])
    return bool(asked) and len(lied_to(evidence).evaluated["f"]) > asked


@lru_cache(maxsize=4)
def _reversed(problem: Problem) -> Problem:
    return replace(problem, f=lambda x: -problem.f(x))
