"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def second_order(
    hess_L: Array, jac_h: Array, jac_g: Array, mu: Array, tol: float = 1e-8
) -> tuple[float, str]:
    rows = np.vstack([jac_h, jac_g[mu > tol]])
    V = np.linalg.svd(rows)[2][len(rows) :].T
    curvature = float(np.min(np.linalg.eigvalsh(V.T @ hess_L @ V), initial=np.inf))
    if curvature > tol:
        return curvature, "minimum"
    return curvature, "not-minimum" if curvature < -tol else "undecided"
