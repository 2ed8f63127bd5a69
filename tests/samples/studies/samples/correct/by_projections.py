"""Singular values, fitted slopes, and projections."""

import numpy as np
from scipy.linalg import hilbert, null_space
from scipy.optimize import nnls


def machine_epsilon(rounded):
    return min(rounded(1 + 0.5**k) - 1 for k in range(60) if rounded(1 + 0.5**k) > 1)


def derivative_check(f, grad, x, h):
    steps = h * np.identity(x.size)
    gap = grad(x) - (np.array([f(y) for y in x + steps]) - np.array([f(y) for y in x - steps])) / (2 * h)
    return np.sqrt(gap @ gap)


def taylor_remainders(f, grad, hess, x, d):
    change = f(x + d) - f(x)
    return [change - grad(x) @ d, change - (grad(x) + hess(x) @ d / 2) @ d]


def measured_order(errors):
    return np.polyfit(np.log(errors[-3:-1]), np.log(errors[-2:]), 1)[0]


def hilbert_study(n):
    H, u = hilbert(n), np.ones(n)
    U, s, Vt = np.linalg.svd(H)
    return s[0] / s[-1], np.linalg.norm(Vt.T @ (U.T @ (H @ u) / s) - u) / np.linalg.norm(u)


def critical_point_kind(H):
    values = np.linalg.eigvalsh(H)
    up, down = np.sum(values > 1e-8), np.sum(values < -1e-8)
    return "Saddle" if up and down else "Minimum" if up == len(H) else "Maximum" if down == len(H) else "Degenerate"


def quadratic_shape(A, b):
    values = np.linalg.eigvalsh(A)
    convex = all(values > -1e-8)
    return convex, all(values > 1e-8), convex and np.allclose(b @ null_space(A, 1e-8), 0)


def constraint_qualifications(jac_h, jac_g, g):
    active, tangent = jac_g[g > -1e-8], null_space(jac_h)
    regular = tangent.shape[1] == jac_h.shape[1] - len(jac_h)
    along = active @ tangent
    hull = nnls(np.vstack([along.T, np.ones(len(active))]), np.append(np.zeros(tangent.shape[1]), 1))[1]
    return regular and np.linalg.matrix_rank(along, 1e-8) == len(active), regular and hull > 1e-8


def farkas(A, b):
    x = nnls(A, b)[0]
    u = A @ x - b
    return (True, x) if np.allclose(u, 0) else (False, u / np.linalg.norm(u))


def sensitivity(value, lam, mu, u, v):
    return value - np.append(lam, mu) @ np.append(u, v)
