"""Tells fixed step, adaptive step, Newton and hybrid apart by what they do, bugs included."""

import numpy as np

from grader.author.catalogue import Evidence, code_of
from reference.problems.base import Matrix

from .attribution import OTHER, guess_kind, kind_named
from .moves import (
    begins_downhill,
    first_step,
    is_parallel,
    is_same,
    is_textbook,
    lied_to,
    newton_step,
    problem_of,
    retries,
)


def kind_of(evidence: Evidence) -> str:
    longer, named = evidence.longer, kind_named(evidence.candidate.name)
    if first_step(evidence) is None and longer.failure and named:
        return named  # it crashes before its second point
    downhill = begins_downhill(evidence, 2e-3)
    asks_hessian = any(trial.evaluated["hessian"] for trial in (longer, evidence.fine))
    if asks_hessian and not downhill and longer.evaluated["hessian"]:
        return "newton"
    changes_method = asks_hessian and len(evidence.fine.evaluated["hessian"]) > 1 and not _is_steady(evidence)
    if _ends_with_newton(evidence) or (changes_method and not _always_follows_the_gradient(evidence)):
        return "hybrid" if downhill or not is_textbook(evidence) else "newton"
    if not downhill and not asks_hessian and not evidence.layout.slots("step"):
        code = code_of(evidence.caller.inventory, evidence.candidate)
        if named == "newton" or guess_kind("", code) == "newton" or _ends_with_newton(evidence):
            return "newton"
    if not named and not evidence.takes("step") and not _always_follows_the_gradient(evidence):
        return OTHER  # it builds its directions from the earlier ones
    if _heeds_values(evidence):
        return "adaptive"
    if changes_method and not named:
        return OTHER
    # A step that changes without looking at f is a rule of its own, or else a bug in a fixed step.
    claims_fixed = named == "fixed" and not longer.evaluated["f"]
    return "adaptive" if downhill and not claims_fixed and not _is_steady(evidence) else "fixed"


def _iterates(evidence: Evidence, **changes: object) -> Matrix:
    known = evidence.iterates(evidence.run(**changes))
    return np.empty((0, evidence.short.size)) if known is None else known[np.isfinite(known).all(axis=1)][:12]


def _always_follows_the_gradient(evidence: Evidence) -> bool:
    points, gradient = _iterates(evidence, **evidence.probe.converging), problem_of(evidence).gradient
    moves = zip(points, np.diff(points, axis=0), strict=False)
    return all(
        is_parallel(move, gradient(point), 2e-3) for point, move in moves if np.linalg.norm(move) > 1e-6
    )


def _ends_with_newton(evidence: Evidence) -> bool:
    if (points := evidence.iterates(evidence.fine)) is None:
        return False
    pairs = list(zip(points[:-1], np.diff(points, axis=0), strict=True))[-4:]
    problem = problem_of(evidence)
    # With no Hessian of the judge's, it has a formula of its own, or takes differences of the gradient.
    fine = evidence.fine
    has_hessian = (
        not fine.is_traced
        or len(fine.evaluated["gradient"]) > 2 * len(points)
        or evidence.candidate.names & {"sin", "cos", "exp"}
    )
    return any(
        is_same(step, newton_step(problem, point), 1e-3)
        and (fine.evaluated["hessian"] or (has_hessian and not is_parallel(step, problem.gradient(point))))
        for point, step in pairs
        if step.any()
    )


def _is_steady(evidence: Evidence) -> bool:
    """Whether its step keeps one length, or one ratio to the gradient, even when it is far too large."""
    ratios, lengths, usual = [], [], evidence.probe.values["step"]
    for step in (usual, 16 * usual):
        points = _iterates(evidence, step=step, cap=8)
        scale = step if evidence.obeys("step") else 1.0
        for point, move in zip(points[:-1], np.diff(points, axis=0), strict=True):
            slope = problem_of(evidence).gradient(point)
            if not is_parallel(move, slope, 2e-3):
                return True  # no rule for the step's length explains that: it is a fixed step gone wrong
            ratios.append(np.linalg.norm(move) / np.linalg.norm(slope) / scale)
            lengths.append(np.linalg.norm(move) / scale)
    return not ratios or any(np.ptp(values) <= 5e-3 * max(values) for values in (ratios, lengths))


def _heeds_values(evidence: Evidence) -> bool:
    """Whether its path changes when f rises where it should fall."""
    longer = evidence.longer
    if not longer.evaluated["f"] or not longer.is_traced:
        return False
    lie = lied_to(evidence)
    shared = min(len(lie.points), len(longer.points))
    persists = retries(evidence) or (shared == 1 and len(lie.evaluated["f"]) > 4)
    return persists or not np.array_equal(lie.points[:shared], longer.points[:shared], equal_nan=True)
