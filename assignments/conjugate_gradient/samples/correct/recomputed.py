"""Recomputes the residual, with the opposite sign; the plain method is the preconditioned one with M = I."""

import numpy as np


def preconditioned_cg(apply_A, solve_M, b, x0, tol=1e-8, max_iter=1000):
    x = x0.astype(float)
    path, p, old = [x.copy()], None, None
    for _ in range(max_iter):
        r = b - apply_A(x)
        if np.linalg.norm(r) < tol:
            break
        z = solve_M(r)
        p = z if p is None else z + np.dot(r, z) / old * p
        old = np.dot(r, z)
        x += np.dot(r, p) / np.dot(p, apply_A(p)) * p
        path.append(x.copy())
    return path


def conjugate_gradient(apply_A, b, x0, tol=1e-8, max_iter=1000):
    return preconditioned_cg(apply_A, lambda r: r, b, x0, tol, max_iter)


def fletcher_reeves(g_new, g):
    return (np.linalg.norm(g_new) / np.linalg.norm(g)) ** 2


def polak_ribiere(g_new, g):
    return fletcher_reeves(g_new, g) - np.dot(g_new, g) / np.dot(g, g)


def nonlinear_cg(grad, step, beta, x0, restart=None, tol=1e-8, max_iter=1000):
    path = [x0]
    for k in range(max_iter):
        g = grad(path[k])
        if np.linalg.norm(g) < tol:
            break
        if k == 0 or (restart and k % restart == 0):
            d = -g
        else:
            d = beta(g, grad(path[k - 1])) * d - g
            if np.dot(g, d) >= 0:
                d = -g
        path.append(path[k] + step(path[k], d) * d)
    return path
