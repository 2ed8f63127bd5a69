"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]
Function = Callable[[Vector], float]
Gradient = Callable[[Vector], Vector]


def section_doree(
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


def parabolic_search(
    phi: Callable[[float], float], a: float, b: float, c: float, tol: float = 1e-6, max_iter: int = 100
) -> float:
    phi_a, phi_b, phi_c = phi(a), phi(b), phi(c)
    for _ in range(max_iter):
        p, q = (b - a) * (phi_b - phi_c), (b - c) * (phi_b - phi_a)
        if p == q:
            break
        u = b - ((b - a) * p - (b - c) * q) / (2 * (p - q))
        if abs(u - b) <= tol:
            break
        phi_u = phi(u)
        if phi_u < phi_b and u < b:
            b, phi_b, c, phi_c = u, phi_u, b, phi_b
        elif phi_u < phi_b:
            a, phi_a, b, phi_b = b, phi_b, u, phi_u
        elif u < b:
            a, phi_a = u, phi_u
        else:
            c, phi_c = u, phi_u
    return b


