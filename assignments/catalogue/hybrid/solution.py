"""The master solution."""

from typing import Any

import numpy as np

from ..adaptive_step.solution import adaptive_step
from ..newton.solution import newton


def hybrid(f: Any, grad: Any, hess: Any, X0: Any, alpha: float, eps: float, n_max: int) -> Any:
    X, first, _, approach = adaptive_step(f, grad, X0, alpha, 1e-2, n_max)
    X, second, converged, finish = newton(f, grad, hess, X, eps, n_max - first)
    return X, first + second, converged, np.vstack([approach, finish[1:]])
