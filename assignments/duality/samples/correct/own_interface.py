"""French names, other orders of arguments, bounds in place of a projection, and ½xᵀAx - bᵀx."""

import numpy as np


def gradient_projete(gradJ, u0, psi, rho, eps, nmax):
    u = np.array(u0, dtype=float)
    liste, n, ecart = [u], 0, 1.0
    while ecart > eps and n < nmax:
        v = np.maximum(u - rho * gradJ(u), psi)
        ecart = np.linalg.norm(v - u)
        u = v
        liste.append(u)
        n += 1
    return u, n, liste


def methode_uzawa(A, b, C, f, rho, lambda0, nmax, eps):
    lam = lambda0
    for n in range(nmax):
        u = np.linalg.solve(A, b - C.T @ lam)
        ancien, lam = lam, np.maximum(0, lam + rho * (C @ u - f))
        if np.linalg.norm(lam - ancien) < eps:
            break
    return u, lam, n + 1


def lagrangien_augmente(A, b, H, c, r, eps=1e-8, nmax=500):
    lam = np.zeros(len(b))
    for n in range(nmax):
        x = np.linalg.solve(H + r * A.T @ A, A.T @ (r * b - lam) - c)
        lam = lam + r * (A @ x - b)
        if np.linalg.norm(A @ x - b) < eps:
            break
    return {"lam": lam, "x": x, "iterations": n + 1}
