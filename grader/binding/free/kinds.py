"""Tells fixed step, adaptive step, Newton and hybrid apart by what they do, bugs included."""

import numpy as np

from grader.binding.free.evidence import Evidence
from grader.binding.free.probes import Array, Kind, is_along, is_same, newton_step
from grader.binding.free.solver import FreeSolver
from grader.binding.free.vocabulary import kind_named


def kind_of(evidence: Evidence, solver: FreeSolver) -> Kind:
    first = evidence.first_step
    begins_downhill = first is not None and is_along(first, evidence.slope, 2e-3)
    asks_hessian = any(trial.evaluated[2] for trial in (evidence.longer, evidence.fine))
    if asks_hessian and not begins_downhill and evidence.longer.evaluated[2]:
        return "newton"
    if _ends_with_newton(evidence, solver) or (
        asks_hessian and len(evidence.fine.evaluated[2]) > 1 and not _is_steady(evidence, solver)
    ):
        return "hybrid" if begins_downhill or not evidence.is_textbook else "newton"
    if (
        not begins_downhill
        and not evidence.obeys("step")
        and not asks_hessian
        and not evidence.layout.slots("step")
    ):
        return "newton"
    if _heeds_values(evidence):
        return "adaptive"
    # A step that changes without looking at f is a rule of its own, or else a bug in a fixed step.
    claims_fixed = kind_named(evidence.caller.candidate.name) == "fixed" and not evidence.longer.evaluated[0]
    return (
        "adaptive" if begins_downhill and not claims_fixed and not _is_steady(evidence, solver) else "fixed"
    )


def _iterates(evidence: Evidence, solver: FreeSolver, **changes: object) -> Array:
    known = solver.iterates_of(evidence.run(False, **changes), most=12)
    return np.empty((0, 2)) if known is None else known[np.isfinite(known).all(axis=1)][:12]


def _ends_with_newton(evidence: Evidence, solver: FreeSolver) -> bool:
    points = solver.iterates_of(evidence.fine, most=40)
    if points is None:
        return False
    pairs = list(zip(points[:-1], np.diff(points, axis=0), strict=True))[-4:]
    problem = evidence.probes.problem
    return any(
        is_same(step, newton_step(problem, point), 1e-3)
        and (evidence.fine.evaluated[2] or not is_along(step, problem.gradient(point)))
        for point, step in pairs
        if step.any()
    )


def _is_steady(evidence: Evidence, solver: FreeSolver) -> bool:
    """Whether its step keeps one length, or one ratio to the gradient, even when it is far too large."""
    ratios, lengths = [], []
    for step in (evidence.probes.step, 16 * evidence.probes.step):
        points = _iterates(evidence, solver, step=step, cap=8)
        scale = step if evidence.obeys("step") else 1.0
        for point, move in zip(points[:-1], np.diff(points, axis=0), strict=True):
            slope = evidence.probes.problem.gradient(point)
            if not is_along(move, slope, 2e-3):
                return True  # no rule for the step's length explains that: it is a fixed step gone wrong
            ratios.append(np.hypot(*move) / np.hypot(*slope) / scale)
            lengths.append(np.hypot(*move) / scale)
    return not ratios or any(np.ptp(values) <= 5e-3 * max(values) for values in (ratios, lengths))


def _heeds_values(evidence: Evidence) -> bool:
    """Whether its path changes when f rises where it should fall."""
    if not evidence.longer.evaluated[0] or not evidence.longer.is_traced:
        return False
    lied_to = evidence.lied_to
    shared = min(len(lied_to.points), len(evidence.longer.points))
    persists = evidence.retries or (shared == 1 and len(lied_to.evaluated[0]) > 4)
    return persists or not np.array_equal(
        lied_to.points[:shared], evidence.longer.points[:shared], equal_nan=True
    )
