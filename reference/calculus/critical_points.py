"""The critical points that Newton's method finds from some starts, each with its kind."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from reference.calculus.curvature import PointKind, critical_point_kind
from reference.frame.arrays import as_matrix, norm
from reference.problems.base import Problem, Vector
from reference.unconstrained.newton import newton

SAME = 1e-6  # points this close are one, and an eigenvalue this small beside the largest is zero


@dataclass(frozen=True, eq=False)
class ClassifiedPoint:
    x: Vector
    value: float
    kind: PointKind


def critical_points(problem: Problem, starts: ArrayLike) -> list[ClassifiedPoint]:
    """The lowest first. No set of starts proves that there are no others."""
    found: list[ClassifiedPoint] = []
    for start in as_matrix(starts, "starts"):
        run = newton(problem, start, tol=1e-10, max_iter=200)
        if run.converged and all(norm(run.x - point.x) > SAME * (1 + norm(run.x)) for point in found):
            found.append(ClassifiedPoint(run.x, run.value, _kind(problem, run.x)))
    return sorted(found, key=lambda point: point.value)


def _kind(problem: Problem, x: Vector) -> PointKind:
    """x is only near the critical point: a Hessian that vanishes there, as for x³, is tiny but not zero."""
    hessian = problem.hessian(x)
    if norm(hessian) <= norm(problem.hessian(x + SAME) - hessian):
        return PointKind.DEGENERATE
    return critical_point_kind(hessian, tol=SAME)
