"""Indexed sequences, the Hessian's own update, a deque, and Nielsen's rule for the damping."""

from collections import deque

import numpy as np


def heavy_ball(grad, x0, alpha, beta, tol=1e-8, max_iter=1000):
    X = [np.asarray(x0, float)] * 2
    while len(X) - 2 < max_iter and np.linalg.norm(grad(X[-1])) >= tol:
        X.append((1 + beta) * X[-1] - beta * X[-2] - alpha * grad(X[-1]))
    return np.array(X[1:])


def nesterov(grad, x0, alpha, beta, tol=1e-8, max_iter=1000):
    y = np.asarray(x0, float)
    X = [y]
    for _ in range(max_iter):
        g = grad(y)
        if np.linalg.norm(g) < tol:
            break
        X.append(y - alpha * g)
        y = X[-1] + beta * (X[-1] - X[-2])
    return np.array(X)


def armijo(f, x, d, slope):
    t = 1.0
    while f(x + t * d) > f(x) + 0.1 * t * slope:
        t *= 0.7
    return t


def bfgs(f, grad, x0, tol=1e-6, max_iter=200):
    X, B = [np.asarray(x0, float)], np.eye(len(x0))
    while len(X) <= max_iter and np.linalg.norm(g := grad(X[-1])) >= tol:
        d = np.linalg.solve(B, -g)
        X.append(X[-1] + armijo(f, X[-1], d, g @ d) * d)
        s, y = X[-1] - X[-2], grad(X[-1]) - g
        if y @ s > 0:
            B = B + np.outer(y, y) / (y @ s) - B @ np.outer(s, s) @ B / (s @ B @ s)
    return np.array(X)


def lbfgs(f, grad, x0, memory=5, tol=1e-6, max_iter=200):
    X, S, Y = [np.asarray(x0, float)], deque(maxlen=memory), deque(maxlen=memory)
    while len(X) <= max_iter and np.linalg.norm(g := grad(X[-1])) >= tol:
        q, a = g.copy(), np.zeros(len(S))
        for i in range(len(S) - 1, -1, -1):
            a[i] = S[i] @ q / (Y[i] @ S[i])
            q -= a[i] * Y[i]
        if S:
            q *= S[-1] @ Y[-1] / (Y[-1] @ Y[-1])
        for i in range(len(S)):
            q += S[i] * (a[i] - Y[i] @ q / (Y[i] @ S[i]))
        X.append(X[-1] - armijo(f, X[-1], -q, -g @ q) * q)
        s, y = X[-1] - X[-2], grad(X[-1]) - g
        if y @ s > 0:
            S.append(s)
            Y.append(y)
    return np.array(X)


def levenberg_marquardt(residual, jacobian, x0, tol=1e-8, max_iter=200):
    X, n, nu = [np.asarray(x0, float)], len(x0), 2
    lam = 1e-3 * np.max(np.sum(jacobian(X[0]) ** 2, axis=0))
    for _ in range(max_iter):
        r, J = residual(X[-1]), jacobian(X[-1])
        if np.linalg.norm(r @ J) < tol:
            break
        d = np.linalg.lstsq(np.vstack([J, np.sqrt(lam) * np.eye(n)]), np.append(-r, np.zeros(n)), rcond=None)[0]
        ratio = (r @ r - np.sum(residual(X[-1] + d) ** 2)) / (d @ (lam * d - r @ J))
        if ratio > 0:
            X.append(X[-1] + d)
            lam, nu = lam * max(1 / 3, 1 - (2 * ratio - 1) ** 3), 2
        else:
            lam, nu = lam * nu, 2 * nu
    return np.array(X)
