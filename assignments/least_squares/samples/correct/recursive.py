"""Recursion, lists, and SciPy's linear solver."""

import math

import scipy.linalg


def decay_residual(x, t, y):
    a, b, c = x
    r = [a * math.exp(-b * ti) + c - yi for ti, yi in zip(t, y)]
    return r, [[math.exp(-b * ti), -a * ti * math.exp(-b * ti), 1] for ti in t]


def gauss_newton_direction(r, J):
    return list(-scipy.linalg.lstsq(J, r, cond=1e-13)[0])


def gauss_newton(residual, jacobian, direction, x0, tol=1e-8, max_iter=100):
    r, J = residual(x0), jacobian(x0)
    if max_iter == 0 or math.hypot(*(J.T @ r)) <= tol:
        return [list(x0)]
    return [list(x0)] + gauss_newton(residual, jacobian, direction, x0 + direction(r, J), tol, max_iter - 1)


def damped_gauss_newton(residual, jacobian, direction, x0, tol=1e-8, max_iter=100):
    r, J = residual(x0), jacobian(x0)
    if max_iter == 0 or math.hypot(*(J.T @ r)) <= tol:
        return [list(x0)]

    def shorten(d):
        enough = sum(residual(x0 + d) ** 2) / 2 <= sum(r**2) / 2 + 1e-4 * sum(r * (J @ d))
        return d if enough else shorten(d / 2)

    x1 = x0 + shorten(direction(r, J))
    return [list(x0)] + damped_gauss_newton(residual, jacobian, direction, x1, tol, max_iter - 1)
