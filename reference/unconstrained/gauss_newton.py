"""Gauss-Newton: Newton's method on ½‖r‖² with JᵀJ for the Hessian. The counts are of r and of J."""

from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from reference.frame.arrays import as_vector, norm
from reference.frame.loop import Options, StepRule, descend
from reference.frame.point import Move, Point
from reference.frame.result import Result
from reference.frame.stopping import DirectionRule
from reference.line_search.simple import unit_step
from reference.line_search.wolfe import wolfe_step
from reference.problems.base import Vector
from reference.problems.residuals import LeastSquares
from reference.unconstrained.linear_cg import Product
from reference.unconstrained.linearised import Linearised
from reference.unconstrained.linearised import gauss_newton_direction as gauss_newton_direction
from reference.unconstrained.trust_region import RadiusRule, TrustRegionResult, trust_region
from reference.unconstrained.trust_steps import steihaug_toint


def gauss_newton(
    problem: LeastSquares, x0: ArrayLike, *, step: StepRule = unit_step, **options: Unpack[Options]
) -> Result:
    """x ← x - J⁺r. It may be repelled by a minimum where the residual is large."""
    model = Linearised(problem)
    return model.concluded(
        descend(model.problem, x0, _full_direction(model), step, **model.watching(options))
    )


def gauss_newton_line_search(problem: LeastSquares, x0: ArrayLike, **options: Unpack[Options]) -> Result:
    """Gauss-Newton's direction, shortened and turned downhill where it is wild, with a Wolfe step."""
    model = Linearised(problem)
    return model.concluded(
        descend(model.problem, x0, _safe_direction(model), wolfe_step(), **model.watching(options))
    )


def gauss_newton_trust_region(
    problem: LeastSquares,
    x0: ArrayLike,
    *,
    radius: float | None = None,
    rule: RadiusRule | None = None,
    **options: Unpack[Options],
) -> TrustRegionResult:
    """Steihaug-Toint on the model ½‖r + Js‖². The first radius is max(1, ‖x0‖) unless given."""
    model = Linearised(problem)
    if radius is None:
        radius = float(np.nan_to_num(max(1.0, norm(as_vector(x0, "x0")))))
    result = trust_region(
        model.problem, x0, radius=radius, subproblem=_within, rule=rule, **model.watching(options)
    )
    return model.concluded(result)


def _within(g: Vector, H: Product, radius: float) -> Vector:
    return steihaug_toint(g, H, radius, tol=1e-12 * norm(g))


def _full_direction(model: Linearised) -> DirectionRule:
    return lambda point, last: gauss_newton_direction(*model.model_at(point.x))


def _safe_direction(model: Linearised) -> DirectionRule:
    """Near a singular J, -J⁺r is huge and almost orthogonal to ∇F, and a search along it goes nowhere."""

    def rule(point: Point, last: Move | None) -> Vector:
        d, value = gauss_newton_direction(*model.model_at(point.x)), point.value
        reach = max(1.0, norm(point.x)) if last is None else 10 * norm(last.s)
        if norm(d) <= reach or not 0 < reach < np.inf or point.moved_to(point.x + d).value < value:
            return d
        return _within(point.gradient, point.times_hessian, reach)

    return rule
