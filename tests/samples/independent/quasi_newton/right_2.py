# TP quasi-Newton
import numpy as np
from scipy import linalg as la


def colonne(v):
    return np.array(v, dtype=float).reshape(-1, 1)


def psb_update(B, s, y):
    u = colonne(s) / la.norm(s)
    w = colonne(y - B.dot(s)) / la.norm(s)
    return B + w @ u.T + u @ w.T - (u.T @ w).item() * (u @ u.T)


def bfgs_update(H, s, y):
    # forme développée
    s, y = colonne(s), colonne(y)
    c = (y.T @ s).item()
    Hy = H @ y
    M = H - (s @ Hy.T + Hy @ s.T) / c + (1 + (y.T @ Hy).item() / c) * (s @ s.T) / c
    return (M + M.T) / 2


def dfp_update(B, s, y):
    return bfgs_update(B, y, s)  # dualité


def quasi_newton(grad, step, update, x0, tol=1e-8, max_iter=1000):
    X = [x0 * 1.0]
    H = np.identity(x0.size)
    while len(X) <= max_iter and np.linalg.norm(grad(X[-1])) > tol:
        if len(X) > 1:
            s = X[-1] - X[-2]
            y = grad(X[-1]) - grad(X[-2])
            if np.sum(s * y) > 0:
                H = update(H, s, y)
        d = -H.dot(grad(X[-1]))
        X.append(X[-1] + step(X[-1], d) * d)
    return np.array(X)


def newton_direction(g, A):
    val, P = la.eigh(A.astype(float))
    if val.min() < 1e-4:
        val = np.maximum(abs(val), 1.0)
    return -P @ ((P.T @ g) / val)


def armijo(f, grad, x, d):
    for j in range(31):
        t = 0.5**j
        if f(x + t * d) - f(x) <= 0.0001 * t * np.dot(grad(x), d):
            break
    return t


def newton_line_search(f, grad, hess, direction, x0, tol=1e-8, max_iter=1000):
    x = x0.astype(float)
    X = [x.copy()]
    while len(X) <= max_iter and np.linalg.norm(grad(x)) > tol:
        d = direction(grad(x), hess(x))
        x += armijo(f, grad, x, d) * d
        X.append(x.copy())
    return np.array(X)


print("PSB :", psb_update(np.eye(2), np.array([1, 0]), np.array([1, 2])))
