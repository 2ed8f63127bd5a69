"""The multipliers move first, and x follows. Every test is on the change in x or on the residual."""

import numpy as np


def projected_gradient(grad, project, x0, alpha, tol=1e-8, max_iter=1000):
    points = [project(np.array(x0, float))]
    for _ in range(max_iter):
        new = project(points[-1] - alpha * grad(points[-1]))
        if np.linalg.norm(new - points[-1]) / alpha < tol:
            break
        points.append(new)
    return points


def uzawa(H, c, C, d, rho, tol=1e-8, max_iter=10000):
    inverse = np.linalg.inv(H)
    mu = np.zeros(C.shape[0])
    x = -inverse @ c
    k, change = 0, np.inf
    while change > tol and k < max_iter:
        mu = np.clip(mu + rho * (C @ x - d), 0, None)
        new = -inverse @ (c + mu @ C)
        change, x = np.linalg.norm(new - x), new
        k += 1
    return x, mu


def augmented_lagrangian(H, c, A, b, rho, tol=1e-8, max_iter=1000):
    x, lam = np.zeros(len(c)), np.zeros(len(b))
    for _ in range(max_iter):
        lam = lam + rho * (A @ x - b)
        old, x = x, np.linalg.solve(H + rho * A.T @ A, A.T @ (rho * b - lam) - c)
        if np.linalg.norm(x - old) < tol:
            break
    return x, lam
