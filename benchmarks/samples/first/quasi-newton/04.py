"""
M1 Ingénierie mathématique - TP 6
Bastien Vidal
"""
import numpy as np
import scipy.linalg as sl


def col(v):
    return np.asarray(v, dtype=float).reshape(-1, 1)


def update_psb(B, delta_x, delta_g):
    s, y = col(delta_x), col(delta_g)
    r = y - B @ s
    u = s / (s.T @ s)
    return B + r @ u.T + u @ r.T - (s.T @ r) * (u @ u.T)


def update_dfp(B, delta_x, delta_g):
    s, y = col(delta_x), col(delta_g)
    V = np.eye(len(s)) - y @ s.T / (y.T @ s)
    return V.T @ B @ V + y @ y.T / (y.T @ s)


def update_bfgs(H, delta_x, delta_g):
    s, y = col(delta_x), col(delta_g)
    W = np.eye(len(s)) - s @ y.T / (y.T @ s)
    return W @ H @ W.T + s @ s.T / (y.T @ s)


def backtracking(cout, x, d, pente):
    for i in range(80):
        if cout(x + d / 2**i) <= cout(x) + 1e-4 * pente / 2**i:
            break
    return 1 / 2**i


def solve_bfgs(cout, grad, x_init, tol=1e-7, nb_max=300):
    x = np.array(x_init, float)
    H = np.eye(len(x))
    normes = [sl.norm(grad(x))]
    while normes[-1] > tol and len(normes) <= nb_max:
        g = grad(x)
        d = -H @ g
        delta_x = backtracking(cout, x, d, g @ d) * d
        x = x + delta_x
        delta_g = grad(x) - g
        if delta_x @ delta_g > 0:
            H = update_bfgs(H, delta_x, delta_g)
        else:
            H = np.eye(len(x))
        normes.append(sl.norm(grad(x)))
    return x, normes


def newton_cholesky(g, A):
    """Ajoute tau*I jusqu'à ce que Cholesky passe."""
    I = np.eye(len(g))
    tau = 0.0
    while True:
        try:
            np.linalg.cholesky(A + (tau - 5e-4) * I)   # petite marge
            return -np.linalg.solve(A + tau * I, g)
        except np.linalg.LinAlgError:
            tau = max(10 * tau, 0.03)


def solve_newton(cout, grad, hess, x_init, tol=1e-7, nb_max=300):
    x = np.array(x_init, float)
    normes = [sl.norm(grad(x))]
    while normes[-1] > tol and len(normes) <= nb_max:
        g = grad(x)
        d = newton_cholesky(g, hess(x))
        x = x + backtracking(cout, x, d, g @ d) * d
        normes.append(sl.norm(grad(x)))
    return x, normes
