"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]


def golden_section(
    phi: Callable[[float], float], a: float, b: float, tol: float = 1e-6
) -> tuple[float, float]:
    tau = (5**0.5 - 1) / 2
    u, v = b - tau * (b - a), a + tau * (b - a)
    phi_u, phi_v = phi(u), phi(v)
    while b - a > tol:
        if phi_u < phi_v:
            b, v, phi_v = v, u, phi_u
            u = b - tau * (b - a)
            phi_u = phi(u)
        else:
            a, u, phi_u = u, v, phi_v
            v = a + tau * (b - a)
            phi_v = phi(v)
    return a, b
