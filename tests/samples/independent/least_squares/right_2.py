# TP moindres carrés
import math
import numpy as np
import scipy.linalg as la


def decay_residual(x, t, y):
    r, J = [], []
    for ti, yi in zip(t, y):
        e = math.exp(-x[1] * ti)
        r.append(x[0] * e + (x[2] - yi))
        J.append([e, -e * ti * x[0], 1])
    return np.array(r), np.array(J)


def gauss_newton_direction(r, J):
    U, S, Vt = la.svd(J.astype(float), full_matrices=False)
    d = np.zeros(J.shape[1])
    for i, s in enumerate(S):
        if s > 1e-11 * S[0]:
            d -= U[:, i].dot(r) / s * Vt[i]
    return d


def boucle(residual, jacobian, direction, x0, tol, max_iter, pas):
    x = x0.astype(float)
    X = [x.copy()]
    while np.linalg.norm(residual(x) @ jacobian(x)) > tol and len(X) <= max_iter:
        d = direction(residual(x), jacobian(x))
        x += pas(x, d) * d
        X.append(x.copy())
    return np.vstack(X)


def gauss_newton(residual, jacobian, direction, x0, tol=1e-8, max_iter=100):
    return boucle(residual, jacobian, direction, x0, tol, max_iter, lambda x, d: 1)


def damped_gauss_newton(residual, jacobian, direction, x0, tol=1e-8, max_iter=100):
    def armijo(x, d):
        r = residual(x)
        seuil = 2e-4 * r.dot(jacobian(x) @ d)  # on travaille avec 2F
        for j in range(31):
            s = 2.0**-j
            essai = residual(x + s * d)
            if np.isfinite(essai).all() and np.linalg.norm(essai) ** 2 <= np.linalg.norm(r) ** 2 + s * seuil:
                break
        return s

    return boucle(residual, jacobian, direction, x0, tol, max_iter, armijo)


print("direction :", gauss_newton_direction(np.array([2]), np.array([[1, 1]])))
