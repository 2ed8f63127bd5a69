import math

import numpy as np


def dot(u, v):
    return math.fsum(float(a) * float(b) for a, b in zip(u, v))


def quadratic_descent(A, b, x0, tol=1e-6, max_iter=1000):
    path = [list(x0)]
    while True:
        g = [dot(row, path[-1]) + bi for row, bi in zip(A, b)]
        if dot(g, g) <= tol**2 or len(path) == max_iter + 1:
            return path, dot(g, g) <= tol**2
        sigma = dot(g, g) / dot(g, [dot(row, g) for row in A])
        path.append([xi - sigma * gi for xi, gi in zip(path[-1], g)])


def guaranteed_rate(A, reduction):
    kappa = np.linalg.norm(A, 2) * np.linalg.norm(np.linalg.inv(A), 2)
    rho = (kappa - 1) / (kappa + 1)
    k, gap = 1, rho * rho
    while gap > reduction:
        k, gap = k + 1, gap * rho * rho
    return rho, k


def exact_step(f, grad, x, d, tol=1e-6):
    """Bisection on the exponent of the step."""
    low, high, flat = -7.0, 7.0, -tol * dot(grad(x), d)
    while True:
        middle = (low + high) / 2
        slope = dot(grad([xi + 10**middle * di for xi, di in zip(x, d)]), d)
        if abs(slope) < flat:
            return 10**middle
        low, high = (low, middle) if slope > 0 else (middle, high)


def optimal_descent(grad, step, x0, tol=1e-6, max_iter=1000):
    d = [-gi for gi in grad(x0)]
    if math.hypot(*d) <= tol or max_iter == 0:
        return [tuple(x0)], math.hypot(*d) <= tol
    sigma = step(x0, d)
    rest, converged = optimal_descent(grad, step, [xi + sigma * di for xi, di in zip(x0, d)], tol, max_iter - 1)
    return [tuple(x0), *rest], converged
