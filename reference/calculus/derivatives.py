"""Derivatives by central differences, the checks built on them, and Taylor's model."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from reference.frame.arrays import EPS, all_finite, as_floats, as_matrix, as_vector, norm
from reference.frame.point import Point, as_number
from reference.problems.base import Matrix, Problem, Vector

STEP = EPS ** (1 / 3)  # balances truncation, in h², against rounding, in eps/h


def central_difference(function: Callable[[Vector], Any], x: Vector, v: Vector, h: float) -> Vector:
    """(F(x + hv) - F(x - hv)) / 2h; a one-sided difference if F is undefined on the other side."""
    with np.errstate(all="ignore"):
        ahead, behind = (as_floats(function(x + t * v), "the function's value") for t in (h, -h))
        if all_finite(ahead) == all_finite(behind):
            return (ahead - behind) / (2 * h)
        here = as_floats(function(x.copy()), "the function's value")
        return (ahead - here) / h if all_finite(ahead) else (here - behind) / h


def forward_difference(function: Callable[[Vector], Any], x: Vector, v: Vector, h: float) -> Vector:
    """(F(x + hv) - F(x)) / h. Its error is of order h + eps/h, and so least near h = √eps."""
    ahead, here = (as_floats(function(x + t * v), "the function's value") for t in (h, 0.0))
    return (ahead - here) / h


def directional_derivative(f: Callable[[Vector], float], x: ArrayLike, v: ArrayLike) -> float:
    """D_v f(x), which is ∇f(x)ᵀv. v need not be a unit vector."""
    x = as_vector(x, "x")
    v = as_vector(v, "v", len(x))
    return as_number(central_difference(f, x, v, STEP * max(1.0, norm(x)) / (norm(v) or 1.0)))


def numerical_jacobian(function: Callable[[Vector], Any], x: ArrayLike, *, typical: float = 1.0) -> Matrix:
    """One row a component, one column a variable. The step for xᵢ is 6e-6 max(|xᵢ|, typical)."""
    x = as_vector(x, "x")
    columns = []
    for i, h in enumerate(STEP * np.maximum(np.abs(x), typical)):
        axis = np.zeros_like(x)
        axis[i] = 1.0
        columns.append(central_difference(function, x, axis, (x[i] + h) - x[i]).ravel())
    return np.column_stack(columns)


def numerical_gradient(f: Callable[[Vector], float], x: ArrayLike, *, typical: float = 1.0) -> Vector:
    return numerical_jacobian(lambda x: as_number(f(x)), x, typical=typical).ravel()


def numerical_hessian(gradient: Callable[[Vector], Vector], x: ArrayLike, *, typical: float = 1.0) -> Matrix:
    """The Jacobian of the gradient, symmetrised."""
    H = numerical_jacobian(gradient, x, typical=typical)
    return (H + H.T) / 2


def jacobian_error(
    function: Callable[[Vector], Any], jacobian: Callable[[Vector], Any], x: ArrayLike
) -> float:
    """The largest gap to central differences, over max(1, largest entry). Below 1e-6 is right, as a rule."""
    expected = numerical_jacobian(function, x)
    given = as_matrix(jacobian(as_vector(x, "x")), "the derivative", *expected.shape)
    if not all_finite(given, expected):
        return np.inf
    return float(np.abs(given - expected).max() / max(1.0, np.abs(expected).max()))


def gradient_error(problem: Problem, x: ArrayLike) -> float:
    return jacobian_error(problem.f, problem.gradient, x)


def hessian_error(problem: Problem, x: ArrayLike) -> float:
    return jacobian_error(problem.gradient, problem.hessian, x)


def taylor_model(problem: Problem, x: ArrayLike, order: int = 2) -> Problem:
    """y ↦ f(x) + ∇f(x)ᵀh, plus ½hᵀ∇²f(x)h at order 2, where h = y - x."""
    if order not in (1, 2):
        raise ValueError(f"order must be 1 or 2, not {order}")
    centre = Point(problem, as_vector(x, "x"))
    value, g = centre.value, centre.gradient
    H = centre.hessian if order == 2 else np.zeros((len(g), len(g)))
    return Problem(
        f"Taylor model of {problem.name}",
        lambda y: float(value + (g + 0.5 * H @ (y - centre.x)) @ (y - centre.x)),
        lambda y: g + H @ (y - centre.x),
        lambda y: H.copy(),
    )


def taylor_remainders(
    problem: Problem, x: ArrayLike, v: ArrayLike, steps: ArrayLike, order: int = 1
) -> Vector:
    """|f(x + hv) - model(x + hv)| for each h: O(h^(order + 1)), unless a derivative is wrong along v."""
    x = as_vector(x, "x")
    v, model = as_vector(v, "v", len(x)), taylor_model(problem, x, order)
    return np.array([abs(problem.f(x + h * v) - model.f(x + h * v)) for h in as_vector(steps, "steps")])
