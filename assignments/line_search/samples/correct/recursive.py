import math
from functools import cache

GOLD = (1 + 5**0.5) / 2


def golden_section(phi, a, b, tol=1e-6):
    phi = cache(phi)

    def shrink(a, u, v, b):
        if b - a <= tol:
            return a, b
        if phi(u) <= phi(v):
            return shrink(a, v - (v - a) / GOLD, u, v)
        return shrink(u, v, u + (b - u) / GOLD, b)

    return shrink(a, b - (b - a) / GOLD, a + (b - a) / GOLD, b)


def parabolic_search(phi, a, b, c, tol=1e-6, max_iter=100):
    phi = cache(phi)

    def tighten(a, b, c, left):
        denominator = phi(a) * (b - c) + phi(b) * (c - a) + phi(c) * (a - b)
        if left == 0 or denominator == 0:
            return b
        u = (phi(a) * (b * b - c * c) + phi(b) * (c * c - a * a) + phi(c) * (a * a - b * b)) / denominator / 2
        if abs(u - b) <= tol:
            return b
        low, high = sorted([u, b])
        return tighten(a, low, high, left - 1) if phi(low) < phi(high) else tighten(low, high, c, left - 1)

    return tighten(a, b, c, max_iter)


def moved(x, d, s):
    return [xi + s * di for xi, di in zip(x, d)]


def dot(u, v):
    return math.fsum(ui * vi for ui, vi in zip(u, v))


def wolfe_conditions(f, grad, x, d, sigma, c1=1e-4, c2=0.9):
    slope = dot(grad(x), d)
    return f(moved(x, d, sigma)) <= f(x) + c1 * slope * sigma, dot(grad(moved(x, d, sigma)), d) >= c2 * slope


def backtracking(f, grad, x, d, sigma0=1.0, rho=0.5, c1=1e-4):
    slope = dot(grad(x), d)
    if slope >= 0:
        raise ValueError(f"slope {slope}")
    if f(moved(x, d, sigma0)) <= f(x) + c1 * slope * sigma0:
        return sigma0
    return backtracking(f, grad, x, d, sigma0 * rho, rho, c1)


def wolfe_search(f, grad, x, d, sigma0=1.0, c1=1e-4, c2=0.9, low=0.0, high=math.inf):
    decreases, flattens = wolfe_conditions(f, grad, x, d, sigma0, c1, c2)
    if decreases and flattens:
        return sigma0
    low, high = (sigma0, high) if decreases else (low, sigma0)
    trial = high / 4 if low == 0 else low * 4 if high == math.inf else math.sqrt(low * high)
    return wolfe_search(f, grad, x, d, trial, c1, c2, low, high)
