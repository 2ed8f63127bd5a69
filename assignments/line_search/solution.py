"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]
Function = Callable[[Vector], float]
Gradient = Callable[[Vector], Vector]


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


def wolfe_conditions(
    f: Function, grad: Gradient, x: Vector, d: Vector, sigma: float, c1: float = 1e-4, c2: float = 0.9
) -> tuple[bool, bool]:
    slope = grad(x) @ d
    decreases = f(x + sigma * d) <= f(x) + c1 * sigma * slope
    flattens = grad(x + sigma * d) @ d >= c2 * slope
    return bool(decreases), bool(flattens)


def backtracking(
    f: Function, grad: Gradient, x: Vector, d: Vector, sigma0: float = 1.0, rho: float = 0.5, c1: float = 1e-4
) -> float:
    value, slope = f(x), grad(x) @ d
    if slope >= 0:
        raise ValueError("d is not a descent direction")
    sigma = sigma0
    while not f(x + sigma * d) <= value + c1 * sigma * slope:  # written so that NaN is refused
        sigma = rho * sigma
    return sigma


def wolfe_search(
    f: Function, grad: Gradient, x: Vector, d: Vector, sigma0: float = 1.0, c1: float = 1e-4, c2: float = 0.9
) -> float:
    value, slope = f(x), grad(x) @ d
    low, high, sigma = 0.0, np.inf, sigma0
    while True:
        if f(x + sigma * d) > value + c1 * sigma * slope:
            high = sigma
        elif grad(x + sigma * d) @ d < c2 * slope:
            low = sigma
        else:
            return sigma
        sigma = 2 * low if high == np.inf else (low + high) / 2
