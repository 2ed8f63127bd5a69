# TP gradient conjugué
import math
import numpy as np


def ps(u, v):
    return math.fsum(float(a) * float(b) for a, b in zip(u, v))


def norme(u):
    return math.hypot(*u)


def preconditioned_cg(apply_A, solve_M, b, x0, tol=1e-8, max_iter=1000):
    X = [x0.astype(float)]
    d = None
    while len(X) <= max_iter:
        res = b - apply_A(X[-1])  # résidu recalculé, de signe opposé
        if norme(res) <= tol:
            break
        z = solve_M(res)
        if d is None:
            d = z.copy()
        else:
            # on conjugue avec la direction précédente
            d = z - ps(z, apply_A(d)) / ps(d, apply_A(d)) * d
        X.append(X[-1] + ps(res, d) / ps(d, apply_A(d)) * d)
    return np.vstack(X)


def conjugate_gradient(apply_A, b, x0, tol=1e-8, max_iter=1000):
    return preconditioned_cg(apply_A, lambda v: v, b, x0, tol, max_iter)


def fletcher_reeves(g_new, g):
    return (norme(g_new) / norme(g)) ** 2


def polak_ribiere(g_new, g):
    n = norme(g)
    return ps(g_new / n, (g_new - g) / n)


def nonlinear_cg(grad, step, beta, x0, restart=None, tol=1e-8, max_iter=1000):
    X = np.zeros((max_iter + 1, len(x0)))
    X[0] = x0
    k = 0
    while k < max_iter and norme(grad(X[k])) > tol:
        if k == 0 or (restart and k % restart == 0):
            d = -grad(X[k])
        else:
            d = beta(grad(X[k]), grad(X[k - 1])) * d - grad(X[k])
            if not ps(d, grad(X[k])) < 0:
                d = -grad(X[k])
        X[k + 1] = X[k] + step(X[k], d) * d
        k += 1
    return X[:k + 1]


A = np.array([[4, 1], [1, 3]])
print("solution :", conjugate_gradient(A.dot, np.array([1, 2]), np.array([0, 0]))[-1])
