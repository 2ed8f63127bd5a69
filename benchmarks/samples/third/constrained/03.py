"""Optimisation sous contraintes."""
import numpy as np
from numpy.linalg import solve, svd, eigvalsh, norm


def violations(gradient, lam, mu, h, Dh, g, Dg):
    sup = lambda v: float(np.max(v, initial=0))
    return {"stationnarite": sup(abs(gradient + lam @ Dh + mu @ Dg)), "egalites": sup(abs(h)),
            "inegalites": sup(g), "signe": sup(-mu), "complementarite": sup(abs(g * mu))}


def courbure(hess, Dh, Dg, mu, tol=1e-9):
    actives = np.concatenate((Dh, Dg[mu > tol]))
    k = len(actives)
    if k == len(hess):
        return np.inf, "minimum"
    V = svd(actives)[2][k:].T if k else np.eye(len(hess))
    gamma = eigvalsh(V.T @ hess @ V).min()
    return gamma, "minimum" if gamma > tol else "not-minimum" if gamma < tol else "undecided"


def point_selle(H, c, A, b):
    K = np.r_[np.c_[H, A.T], np.c_[A, np.zeros((len(A), len(A)))]]
    x, lam = np.split(solve(K, np.hstack((-c, b))), [len(c)])
    return x, lam


def ensemble_actif(H, c, C, d, x0, working0, solve_qp=point_selle):
    x, W, journal = np.array(x0, dtype=float), sorted(working0), []
    for _ in range(1000):
        journal.append((x.copy(), W[:]))
        s, nu = solve_qp(H, c + H @ x, C[W, :], np.zeros(len(W)))
        if norm(s) > 1e-9:
            t, j = min([(1.0, -1)] + [((d[i] - C[i] @ x) / (C[i] @ s), i)
                                      for i in range(len(C)) if i not in W and C[i] @ s > 0])
            x += t * s
            if j >= 0:
                W = sorted(W + [j])
        elif (nu < 0).any():
            del W[nu.argmin()]
        else:
            break
    mu = np.zeros(len(C))
    mu[W] = nu
    return x, mu, journal


def penalisation(H, c, A, b, eps):
    x = solve(H + A.T @ A / (2 * eps), -c + A.T @ b / (2 * eps))
    return x, (A @ x - b) / eps
