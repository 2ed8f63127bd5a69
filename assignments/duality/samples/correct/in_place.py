"""Arrays that are updated in place, and tests on the change in the multipliers."""

import numpy as np
from numpy.linalg import norm, solve


def projected_gradient(grad, project, x0, alpha, tol=1e-8, max_iter=1000):
    table = np.zeros((max_iter + 1, len(x0)))
    table[0] = x0
    for k in range(max_iter):
        table[k + 1] = project(table[k] - alpha * grad(table[k]))
        if norm(table[k + 1] - table[k]) < tol:
            return table[: k + 2]
    return table


def uzawa(H, c, C, d, rho, tol=1e-8, max_iter=10000):
    L = np.linalg.cholesky(H)
    mu = np.zeros(len(d))
    for _ in range(max_iter):
        x = solve(L.T, solve(L, -(c + C.T.dot(mu))))
        old = mu.copy()
        mu += rho * (C.dot(x) - d)
        mu[mu < 0] = 0
        if norm(mu - old) < tol:
            break
    return x, mu


def augmented_lagrangian(H, c, A, b, rho, tol=1e-8, max_iter=1000):
    x, lam = np.zeros(len(c)), np.zeros(len(b))
    for _ in range(max_iter):
        x -= solve(H + rho * A.T @ A, H @ x + c + A.T @ (lam + rho * (A @ x - b)))
        move = rho * (A @ x - b)
        lam += move
        if norm(move) < tol:
            break
    return x, lam
