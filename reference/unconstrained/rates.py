"""How fast the optimal step and conjugate gradients must converge on a positive definite quadratic."""

import math

import numpy as np
from numpy.typing import ArrayLike

from reference.frame.arrays import as_symmetric, as_vector, norm, require_between, require_finite


def kantorovich_ratio(A: ArrayLike, x: ArrayLike) -> float:
    """⟨Ax, x⟩⟨A⁻¹x, x⟩ / ‖x‖⁴. An optimal step along x multiplies f - f* by 1 - 1/ratio."""
    matrix = as_symmetric(A, "A")
    vector = as_vector(x, "x", len(matrix))
    require_finite(A=matrix, x=vector)
    if not vector.any() or np.linalg.eigvalsh(matrix)[0] <= 0:
        raise ValueError("A must be positive definite and x must not be zero")
    unit = vector / norm(vector)
    return float((unit @ matrix @ unit) * (unit @ np.linalg.solve(matrix, unit)))


def kantorovich_bound(condition: float) -> float:
    """¼(√κ + 1/√κ)²: the ratio lies between 1 and this."""
    return (_checked(condition) + 2 + 1 / condition) / 4


def optimal_step_rate(condition: float) -> float:
    """ρ = (κ - 1)/(κ + 1): each step multiplies the A-norm error by at most ρ, and f - f* by at most ρ²."""
    return (_checked(condition) - 1) / (condition + 1)


def optimal_step_error_bound(spectrum: ArrayLike, initial_gap: float, k: int) -> float:
    """‖x_k - x*‖ ≤ √(2 (f_0 - f*) / λ_min) ρ^k."""
    eigenvalues = _positive(spectrum)
    return (
        math.sqrt(2 * initial_gap / eigenvalues[0]) * optimal_step_rate(eigenvalues[-1] / eigenvalues[0]) ** k
    )


def optimal_step_iterations(condition: float, reduction: float) -> int:
    """Steps enough to multiply f - f* by `reduction`: about (κ/4) ln(1/reduction)."""
    require_between(0, 1, reduction=reduction)
    if _checked(condition) == 1:
        return 1
    return math.ceil(math.log(reduction) / (2 * math.log1p(-2 / (condition + 1))))


def conjugate_gradient_bound(spectrum: ArrayLike, k: int) -> float:
    """After k ≥ 1 steps the A-norm error has shrunk by (λ_(n-k+1) - λ_1)/(λ_(n-k+1) + λ_1), λ increasing."""
    if k < 1:
        raise ValueError(f"k must be at least 1, not {k}")
    eigenvalues = _positive(spectrum)
    return optimal_step_rate(eigenvalues[max(len(eigenvalues) - k, 0)] / eigenvalues[0])


def _checked(condition: float) -> float:
    if not 1 <= condition < math.inf:
        raise ValueError(f"a condition number is finite and at least 1, not {condition}")
    return condition


def _positive(spectrum: ArrayLike) -> list[float]:
    eigenvalues = np.sort(as_vector(spectrum, "the spectrum"))
    if not (eigenvalues > 0).all():
        raise ValueError("the eigenvalues must be positive")
    return [float(eigenvalue) for eigenvalue in eigenvalues]
