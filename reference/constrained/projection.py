"""Projections on convex sets, and the projected gradient."""

import math
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from reference.constrained.active_set import active_set_qp
from reference.frame.arrays import as_floats, as_vector, norm, require_between
from reference.frame.loop import Options, descend
from reference.frame.point import Projection
from reference.frame.result import Breakdown, Result
from reference.frame.stopping import small_step
from reference.line_search.simple import constant_step
from reference.problems.base import Problem, Vector
from reference.unconstrained.gradient import steepest_direction


def onto_box(lower: ArrayLike = -math.inf, upper: ArrayLike = math.inf) -> Projection:
    """lower ≤ x ≤ upper. A bound is a vector, or one number for all the variables."""
    low, high = as_floats(lower, "lower"), as_floats(upper, "upper")
    if not (low <= high).all():
        raise ValueError("the box is empty: lower must not exceed upper")
    return lambda x: np.clip(x, low, high)


def onto_ball(centre: ArrayLike, radius: float) -> Projection:
    """‖x - centre‖ ≤ radius."""
    require_between(0, math.inf, radius=radius)
    middle = as_vector(centre, "centre")

    def project(x: Vector) -> Vector:
        distance = norm(x - middle)
        return x if distance <= radius else middle + radius / distance * (x - middle)

    return project


def onto_polyhedron(
    *,
    A: ArrayLike | None = None,
    b: ArrayLike | None = None,
    C: ArrayLike | None = None,
    f: ArrayLike | None = None,
) -> Projection:
    """Ax = b and Cx ≤ f. Each projection is a quadratic programme."""

    def project(x: Vector) -> Vector:
        nearest = active_set_qp(np.eye(len(x)), -x, A=A, b=b, C=C, f=f)
        if not nearest.converged:
            raise Breakdown(nearest.status)
        return nearest.x

    return project


def projected_gradient(
    problem: Problem, x0: ArrayLike, alpha: float, projection: Projection, **options: Unpack[Options]
) -> Result:
    """x ← P(x - α∇f(x)), until the step is no longer than `tol`: ∇f need not vanish at the solution."""
    options.setdefault("stop", small_step)
    return descend(problem, x0, steepest_direction, constant_step(alpha), projection=projection, **options)


def projected_gradient_rate(alpha: float, lowest: float, highest: float) -> float:
    """max(|1 - αm|, |1 - αL|), for curvatures from m to L: a step multiplies ‖x - x*‖ by no more."""
    return max(abs(1 - alpha * lowest), abs(1 - alpha * highest))
