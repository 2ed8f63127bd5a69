"""Velocities, Wolfe's conditions, a rescaled first matrix and Marquardt's diagonal. Every test is on the step."""

import numpy as np
from numpy.linalg import norm


def heavy_ball(grad, x0, alpha, beta, tol=1e-8, max_iter=1000):
    path, v = [np.array(x0, float)], 0
    for _ in range(max_iter):
        v = beta * v + grad(path[-1])
        path.append(path[-1] - alpha * v)
        if alpha * norm(v) < tol:
            break
    return path


def nesterov(grad, x0, alpha, beta, tol=1e-8, max_iter=1000):
    x = np.array(x0, float)
    path, v = [x], np.zeros(len(x))
    for _ in range(max_iter):
        v = beta * v - alpha * grad(x + beta * v)
        x = x + v
        path.append(x)
        if norm(v) < tol:
            break
    return path


def wolfe(f, grad, x, d):
    low, high, t, value, slope = 0, np.inf, 1.0, f(x), grad(x) @ d
    for _ in range(50):
        if f(x + t * d) > value + 1e-4 * t * slope:
            high = t
        elif grad(x + t * d) @ d < 0.9 * slope:
            low = t
        else:
            break
        t = 2 * t if high == np.inf else (low + high) / 2
    return t


def bfgs(f, grad, x0, tol=1e-6, max_iter=200):
    x = np.array(x0, float)
    path, H = [x], np.eye(len(x))
    for k in range(max_iter):
        d = -H @ grad(x)
        s = wolfe(f, grad, x, d) * d
        y = grad(x + s) - grad(x)
        x = x + s
        path.append(x)
        if norm(s) < tol:
            break
        if k == 0:
            H *= y @ s / (y @ y)
        u = H @ y
        H += (1 + y @ u / (y @ s)) * np.outer(s, s) / (y @ s) - (np.outer(u, s) + np.outer(s, u)) / (y @ s)
    return path


def lbfgs(f, grad, x0, memory=5, tol=1e-6, max_iter=200):
    def times(pairs, q):
        if not pairs:
            return q
        s, y = pairs[-1]
        a = s @ q / (y @ s)
        r = times(pairs[:-1], q - a * y)
        return r + (a - y @ r / (y @ s)) * s

    x = np.array(x0, float)
    path, pairs = [x], []
    for _ in range(max_iter):
        d = -times(pairs[-memory:], grad(x))
        s = wolfe(f, grad, x, d) * d
        pairs.append((s, grad(x + s) - grad(x)))
        x = x + s
        path.append(x)
        if norm(s) < tol:
            break
    return path


def levenberg_marquardt(residual, jacobian, x0, tol=1e-8, max_iter=200):
    x, lam = np.array(x0, float), 1e-3
    path = [x]
    for _ in range(max_iter):
        r, J = residual(x), jacobian(x)
        G = J.T @ J
        while True:
            d = -np.linalg.solve(G + lam * np.diag(np.diag(G)), J.T @ r)
            if norm(residual(x + d)) <= norm(r):
                break
            lam *= 2
        x, lam = x + d, lam / 3
        path.append(x)
        if norm(d) < tol:
            break
    return path
