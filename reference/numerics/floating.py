"""Machine precision, and how much a problem magnifies errors in its data."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from reference.calculus.derivatives import numerical_jacobian
from reference.frame.arrays import as_matrix, as_vector, norm, require_finite
from reference.problems.base import Vector


def machine_epsilon(kind: type[np.floating[Any]] | type[float] = np.float64) -> float:
    """The gap between 1 and the next number, found by halving: 2⁻⁵² in float64, 2⁻²³ in float32."""
    if np.dtype(kind).kind != "f":
        raise ValueError(f"{kind} is not a floating-point type")
    one, two = np.array([1, 2], dtype=kind)
    gap = one
    while one + gap / two > one:
        gap = gap / two
    return float(gap)


def condition_number(A: ArrayLike) -> float:
    """The largest singular value over the smallest; inf if that is zero."""
    matrix = as_matrix(A, "A")
    require_finite(A=matrix)
    singular_values = np.linalg.svd(matrix, compute_uv=False).tolist()
    return float(singular_values[0] / singular_values[-1]) if singular_values[-1] else math.inf


def relative_condition(function: Callable[[Vector], Any], x: ArrayLike) -> float:
    """The least c with ‖δs‖/‖s‖ ≤ c ‖δx‖/‖x‖ for small δx, where s = function(x): ‖J‖ ‖x‖ / ‖s‖."""
    x = as_vector(x, "x")
    J, size = (
        numerical_jacobian(function, x, typical=norm(x) or 1.0),
        norm(as_vector(function(x.copy()), "s")),
    )
    require_finite(jacobian=J)
    return float(np.linalg.norm(J, 2)) * norm(x) / size if size else math.inf
