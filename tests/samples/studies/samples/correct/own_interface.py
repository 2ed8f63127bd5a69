"""French names, and other orders of arguments."""

import math

import numpy as np
from scipy.optimize import linprog


def epsilon_machine(arrondi):
    k = 0
    while arrondi(1 + 2.0**-k) != 1:
        k += 1
    return 2.0 ** (1 - k)


def verifie_gradient(x, h, f, grad):
    worst = 0
    for i, slope in enumerate(grad(x)):
        right, left = x.copy(), x.copy()
        right[i] += h
        left[i] -= h
        worst = max(worst, abs(slope - (f(right) - f(left)) / 2 / h))
    return worst


def restes(x, d, f, grad, hess):
    tangent = f(x) + np.dot(grad(x), d)
    return abs(f(x + d) - tangent), abs(f(x + d) - tangent - 0.5 * np.dot(d, np.dot(hess(x), d)))


def ordre_observe(erreurs):
    logs = [math.log10(e) for e in erreurs]
    return (logs[-1] - logs[-2]) / (logs[-2] - logs[-3])


def etude_hilbert(n):
    H = np.array([[1 / (i + j - 1) for j in range(1, n + 1)] for i in range(1, n + 1)])
    inverse = np.linalg.inv(H)
    x = inverse @ H.sum(axis=1)
    return np.linalg.norm(H, 2) * np.linalg.norm(inverse, 2), np.linalg.norm(x - 1) / n**0.5


def nature(H):
    signs = {0 if abs(v) < 1e-8 else np.sign(v) for v in np.linalg.eigvals(H).real}
    if {1, -1} <= signs:
        return "point selle"
    if 0 in signs:
        return "dégénéré"
    return "minimum local" if 1 in signs else "maximum local"


def etude_quadratique(b, A):
    least = min(np.linalg.eigvalsh(A))
    x = np.linalg.lstsq(A, -b, rcond=1e-8)[0]
    return least > -1e-8, least > 1e-8, least > -1e-8 and np.allclose(A @ x, -b)


def qualification(g, jac_g, jac_h):
    G = jac_g[np.abs(g) < 1e-8]
    n, p = jac_h.shape[1], len(jac_h)
    best = linprog([0] * n + [-1], np.c_[G, np.ones(len(G))], np.zeros(len(G)), np.c_[jac_h, np.zeros(p)], np.zeros(p), bounds=(-1, 1))
    return np.linalg.matrix_rank(np.r_[jac_h, G]) == p + len(G), np.linalg.matrix_rank(jac_h) == p and best.fun < -1e-8


def alternative(b, A):
    primal = linprog(np.zeros(A.shape[1]), A_eq=A, b_eq=b)
    if primal.success:
        return True, primal.x
    return False, linprog(b, -A.T, np.zeros(A.shape[1]), bounds=(-1, 1)).x


def sensibilite(lam, u, mu, v, value):
    return value - sum(price * change for price, change in zip([*lam, *mu], [*u, *v]))
