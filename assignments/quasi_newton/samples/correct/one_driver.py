"""Updates entry by entry, one driver for both loops, and the gradient as a fallback."""

import numpy as np


def table(n, entry):
    return [[entry(i, j) for j in range(n)] for i in range(n)]


def psb_update(B, s, y):
    r, q = y - B.dot(s), s.dot(s)
    return table(len(s), lambda i, j: B[i, j] + (r[i] * s[j] + s[i] * r[j] - s.dot(r) / q * s[i] * s[j]) / q)


def dfp_update(B, s, y):
    v, q = B.dot(s), y.dot(s)
    return table(len(s), lambda i, j: B[i, j] + ((1 + s.dot(v) / q) * y[i] * y[j] - v[i] * y[j] - y[i] * v[j]) / q)


def bfgs_update(H, s, y):
    return dfp_update(H, y, s)


def drive(grad, advance, x0, tol, max_iter):
    path = np.array([x0], float)
    while len(path) <= max_iter and np.sqrt(sum(grad(path[-1]) ** 2)) > tol:
        path = np.vstack([path, advance(path[-1], grad(path[-1]))])
    return path


def quasi_newton(grad, step, update, x0, tol=1e-8, max_iter=1000):
    matrices = [np.eye(len(x0))]

    def advance(x, g):
        d = -np.dot(matrices[-1], g)
        new = x + step(x, d) * d
        if np.dot(new - x, grad(new) - g) > 0:
            matrices.append(update(matrices[-1], new - x, grad(new) - g))
        return new

    return drive(grad, advance, x0, tol, max_iter)


def newton_direction(g, A):
    return -np.linalg.inv(A) @ g if min(np.linalg.eigvalsh(A)) > 1e-6 else -g


def newton_line_search(f, grad, hess, direction, x0, tol=1e-8, max_iter=1000):
    def advance(x, g):
        d = direction(g, hess(x))
        steps = (0.5**j for j in range(200))
        return x + next(t for t in steps if f(x + t * d) <= f(x) + 1e-4 * t * np.dot(g, d)) * d

    return drive(grad, advance, x0, tol, max_iter)
