"""The updates multiplied out, and a shift found by trying Cholesky."""

import numpy as np


def correct(M, u, v, w):
    r, w = v - M @ u, w / np.dot(w, u)
    return M + np.outer(r, w) + np.outer(w, r) - np.dot(r, u) * np.outer(w, w)


def psb_update(B, s, y):
    return correct(B, s, y, s)


def dfp_update(B, s, y):
    return correct(B, s, y, y)


def bfgs_update(H, s, y):
    return correct(H, y, s, s)


def quasi_newton(grad, step, update, x0, tol=1e-8, max_iter=1000):
    path, H = [x0], np.identity(x0.size)
    for _ in range(max_iter):
        x = path[-1]
        if np.linalg.norm(grad(x)) < tol:
            break
        d = -H.dot(grad(x))
        path.append(x + step(x, d) * d)
        s, y = path[-1] - x, grad(path[-1]) - grad(x)
        H = update(H, s, y) if s.dot(y) > 0 else H
    return path


def newton_direction(g, A):
    tau = 0
    while True:
        try:
            L = np.linalg.cholesky(A + tau * np.identity(g.size))
            return -np.linalg.solve(L.T, np.linalg.solve(L, g))
        except np.linalg.LinAlgError:
            tau = max(10 * tau, 1e-3)


def newton_line_search(f, grad, hess, direction, x0, tol=1e-8, max_iter=1000):
    path = [x0]
    for _ in range(max_iter):
        x = path[-1]
        if np.linalg.norm(grad(x)) < tol:
            break
        d = direction(grad(x), hess(x))
        for j in range(31):
            if f(x + d / 2**j) < f(x) + 1e-4 / 2**j * grad(x).dot(d):
                break
        path.append(x + d / 2**j)
    return path
