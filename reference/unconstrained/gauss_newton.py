"""Gauss-Newton: Newton's method on ½‖r‖² with JᵀJ for the Hessian. The counts are of r and of J."""

from dataclasses import replace
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from reference.frame.arrays import as_matrix, as_vector, norm
from reference.frame.loop import Options, StepRule, descend
from reference.frame.point import Move, Point
from reference.frame.result import Counts, Result
from reference.line_search.simple import unit_step
from reference.line_search.wolfe import wolfe_step
from reference.problems.base import Matrix, Problem, Vector
from reference.problems.residuals import LeastSquares
from reference.unconstrained.linear_cg import Product
from reference.unconstrained.trust_region import RadiusRule, TrustRegionResult, trust_region
from reference.unconstrained.trust_steps import steihaug_toint


def gauss_newton_direction(r: Vector, J: Matrix) -> Vector:
    """d = -J⁺r: the shortest minimiser of ‖r + Jd‖, which is -(JᵀJ)⁻¹Jᵀr if J has full column rank."""
    sizes = np.abs(J).max(axis=0)
    if sizes.all():  # so that the units of the variables do not decide the rank
        d, _, rank, _ = np.linalg.lstsq(J / sizes, -r)
        if rank == len(d):
            return np.asarray(d / sizes)
    return np.asarray(np.linalg.lstsq(J, -r)[0], dtype=float)


def gauss_newton(
    problem: LeastSquares, x0: ArrayLike, *, step: StepRule = unit_step, **options: Unpack[Options]
) -> Result:
    """x ← x - J⁺r. It may be repelled by a minimum where the residual is large."""
    model = _Linearised(problem)
    return replace(descend(model.problem, x0, model.direction, step, **options), counts=model.counts)


def gauss_newton_line_search(problem: LeastSquares, x0: ArrayLike, **options: Unpack[Options]) -> Result:
    """Gauss-Newton's direction, shortened and turned downhill where it is wild, with a Wolfe step."""
    model = _Linearised(problem)
    result = descend(model.problem, x0, model.safe_direction, wolfe_step(), **options)
    return replace(result, counts=model.counts)


def gauss_newton_trust_region(
    problem: LeastSquares,
    x0: ArrayLike,
    *,
    radius: float | None = None,
    rule: RadiusRule | None = None,
    **options: Unpack[Options],
) -> TrustRegionResult:
    """Steihaug-Toint on the model ½‖r + Js‖². The first radius is max(1, ‖x0‖) unless given."""
    model = _Linearised(problem)
    if radius is None:
        radius = float(np.nan_to_num(max(1.0, norm(as_vector(x0, "x0")))))
    result = trust_region(model.problem, x0, radius=radius, subproblem=_within, rule=rule, **options)
    return replace(result, counts=model.counts)


def _within(g: Vector, H: Product, radius: float) -> Vector:
    return steihaug_toint(g, H, radius, tol=1e-12 * norm(g))


class _Linearised:
    """Remembers r and J, which the value, the gradient and the direction share."""

    def __init__(self, source: LeastSquares) -> None:
        if not isinstance(source, LeastSquares):
            raise TypeError("Gauss-Newton needs residuals: build the problem with least_squares()")
        self.source, self.counts = source, Counts()
        self.problem = Problem(source.name, self._value, self._gradient, hessian_product=self._product)
        self._residual: dict[bytes, Vector] = {}
        self._model: dict[bytes, tuple[Vector, Matrix]] = {}

    def direction(self, point: Point, last: Move | None) -> Vector:
        return gauss_newton_direction(*self._model_at(point.x))

    def safe_direction(self, point: Point, last: Move | None) -> Vector:
        """Near a singular J, -J⁺r is huge and almost orthogonal to ∇F, and a search along it goes nowhere."""
        d, value = self.direction(point, last), point.value
        reach = max(1.0, norm(point.x)) if last is None else 10 * norm(last.s)
        if norm(d) <= reach or not 0 < reach < np.inf or point.moved_to(point.x + d).value < value:
            return d
        return _within(point.gradient, point.times_hessian, reach)

    def _residual_at(self, x: Vector) -> Vector:
        if (key := x.tobytes()) not in self._residual:
            self.counts.f += 1
            self._residual = {key: as_vector(self.source.residual(x.copy()), "the residual")}
        return self._residual[key]

    def _model_at(self, x: Vector) -> tuple[Vector, Matrix]:
        if (key := x.tobytes()) not in self._model:
            self.counts.gradient += 1
            r = self._residual_at(x)
            self._model = {
                key: (r, as_matrix(self.source.jacobian(x.copy()), "the Jacobian", len(r), len(x)))
            }
        return self._model[key]

    def _value(self, x: Vector) -> float:
        r = self._residual_at(x)
        return float(r @ r) / 2

    def _gradient(self, x: Vector) -> Vector:
        r, J = self._model_at(x)
        return J.T @ r

    def _product(self, x: Vector, v: Vector) -> Vector:
        _, J = self._model_at(x)
        return J.T @ (J @ v)
