"""The master solution."""

import math

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def guaranteed_rate(A: Array, reduction: float) -> tuple[float, int]:
    eigenvalues = np.linalg.eigvalsh(A)
    kappa = eigenvalues.max() / eigenvalues.min()
    rho = float((kappa - 1) / (kappa + 1))
    if rho == 0:
        return rho, 1
    return rho, math.ceil(math.log(reduction) / (2 * math.log(rho)))
