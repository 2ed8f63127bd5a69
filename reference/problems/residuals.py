"""Nonlinear least squares: F = ½‖r‖²."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from reference.frame.arrays import as_vector
from reference.problems.base import Matrix, Problem, Vector
from reference.problems.formula import from_formula


@dataclass(frozen=True, eq=False, kw_only=True)
class LeastSquares(Problem):
    residual: Callable[[Vector], Vector]
    jacobian: Callable[[Vector], Matrix]


def least_squares(
    residual: Callable[[Vector], Vector],
    jacobian: Callable[[Vector], Matrix],
    residual_hessians: Callable[[Vector], ArrayLike] | None = None,
    *,
    name: str = "least squares",
) -> LeastSquares:
    """F = ½‖r‖², ∇F = Jᵀr and, given the stack of the ∇²rᵢ, ∇²F = JᵀJ + Σ rᵢ∇²rᵢ."""

    def f(x: Vector) -> float:
        r = residual(x)
        return float(np.dot(r, r)) / 2

    problem = LeastSquares(
        name, f, lambda x: np.dot(residual(x), jacobian(x)), residual=residual, jacobian=jacobian
    )
    if residual_hessians is None:
        return problem

    def hessian(x: Vector) -> Matrix:
        J = np.asarray(jacobian(x))
        return np.asarray(J.T @ J + np.tensordot(residual(x), np.asarray(residual_hessians(x)), 1))

    return replace(problem, hessian=hessian)


def from_residual_formulas(name: str, formulas: Sequence[str], start: ArrayLike) -> LeastSquares:
    """The problem whose residuals are these formulas in x1, x2…"""
    x0 = as_vector(start, "start")
    parts = [from_formula(formula, [f"x{i + 1}" for i in range(len(x0))]) for formula in formulas]
    problem = least_squares(
        lambda x: np.array([part.f(x) for part in parts]),
        lambda x: np.array([part.gradient(x) for part in parts]),
        lambda x: np.array([part.hessian(x) for part in parts]),
        name=name,
    )
    return replace(problem, start=x0)


def random_exponential_fit(rng: Generator, points: int = 20, noise: float = 0.0) -> LeastSquares:
    """Fit a·exp(-bt) on [0, 3]. The noise is orthogonal to the Jacobian, so (a, b) stays critical."""
    if points < 3:
        raise ValueError(f"a fit needs at least 3 points, not {points}")
    t, truth = np.linspace(0, 3, points), rng.uniform([1, 0.5], [3, 1.5])

    def model(x: Vector) -> Vector:
        return np.asarray(x[0] * np.exp(-x[1] * t))

    def jacobian(x: Vector) -> Matrix:
        return np.column_stack([np.exp(-x[1] * t), -t * model(x)])

    def hessians(x: Vector) -> Matrix:
        mixed = -t * np.exp(-x[1] * t)
        return np.array([[0 * t, mixed], [mixed, t * t * model(x)]]).T

    tangents, errors = np.linalg.qr(jacobian(truth)).Q, noise * rng.standard_normal(points)
    data = model(truth) + errors - tangents @ (tangents.T @ errors)
    problem = least_squares(lambda x: model(x) - data, jacobian, hessians, name="exponential fit")
    return replace(problem, start=truth * rng.uniform(0.7, 1.3, 2), minimiser=truth, minimum=problem.f(truth))
