"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def kkt_residuals(
    grad_f: Array, h: Array, jac_h: Array, g: Array, jac_g: Array, lam: Array, mu: Array
) -> tuple[float, ...]:
    grad_L = grad_f + jac_h.T @ lam + jac_g.T @ mu
    violations = (np.abs(grad_L), np.abs(h), g, -mu, np.abs(mu * g))
    return tuple(float(np.max(violation, initial=0.0)) for violation in violations)
