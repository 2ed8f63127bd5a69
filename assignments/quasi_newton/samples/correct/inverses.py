"""DFP and BFGS through the inverse matrix, and eigenvalues made positive one by one."""

import numpy as np
from numpy.linalg import eigh, inv, norm


def psb_update(B, s, y):
    u = (s / norm(s)).reshape(-1, 1)
    r = ((y - B @ s) / norm(s)).reshape(-1, 1)
    return B + r @ u.T + u @ r.T - (u.T @ r) * (u @ u.T)


def dfp_update(B, s, y):
    H = inv(B)
    return inv(H - np.outer(H @ y, H @ y) / (y @ H @ y) + np.outer(s, s) / (s @ y))


def bfgs_update(H, s, y):
    return dfp_update(H, y, s)


def quasi_newton(grad, step, update, x0, tol=1e-8, max_iter=1000):
    x, H, path = x0 * 1.0, np.eye(len(x0)), []
    while True:
        path.append(x.tolist())
        g = grad(x)
        if norm(g) <= tol or len(path) > max_iter:
            return path
        if len(path) > 1 and (g - before) @ s > 0:
            H = update(H, s, g - before)
        s, before = -step(x, -H @ g) * H @ g, g
        x += s


def newton_direction(g, A):
    values, vectors = eigh(A)
    return -vectors @ (vectors.T @ g / np.maximum(abs(values), 1e-3))


def newton_line_search(f, grad, hess, direction, x0, tol=1e-8, max_iter=1000):
    x, path = x0 * 1.0, []
    while True:
        path.append(x.tolist())
        g = grad(x)
        if norm(g) <= tol or len(path) > max_iter:
            return path
        s = direction(g, hess(x))
        while f(x + s) - f(x) > 1e-4 * g @ s:
            s = s / 2
        x += s
