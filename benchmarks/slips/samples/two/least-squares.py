import numpy as np
from math import exp


def residu_et_jacobienne(x, t, y):
    r = []
    J = []
    for i in range(len(t)):
        expo = exp(-x[1] * t[i])
        r.append(x[0] * expo + x[2] - y[i])
        J.append([expo, -x[0] * t[i] * expo, 1.0])
    return np.array(r), np.array(J)


def direction_gauss_newton(r, J):
    U, S, Vt = np.linalg.svd(J, full_matrices=False)
    d = np.zeros(J.shape[1])
    for i in range(len(S)):
        if S[i] > 1e-12 * S[0]:
            d = d - (U[:, i] @ r) / S[i] * Vt[i, :]
    return d


def gauss_newton(residual, jacobian, direction, x0, tol=1e-8, max_iter=100):
    x = np.array(x0, float)
    trajet = [x]
    r, J = residual(x), jacobian(x)
    compteur = 0
    while compteur < max_iter and np.linalg.norm(J.T @ r) > tol:
        x = x + direction(r, J)
        r, J = residual(x), jacobian(x)
        trajet.append(x)
        compteur = compteur + 1
    return trajet


def gauss_newton_amorti(residual, jacobian, direction, x0, tol=1e-8, max_iter=100):
    def F(z):
        return np.linalg.norm(residual(z)) ** 2 / 2

    x = np.array(x0, float)
    trajet = [x]
    r, J = residual(x), jacobian(x)
    compteur = 0
    while compteur < max_iter and np.linalg.norm(J.T @ r) > tol:
        d = direction(r, J)
        Fx = F(x)
        derivee = np.dot(J.T @ r, d)
        sigma = 1.0
        F_essai = F(x + d)
        while sigma > 1e-15 and (np.isnan(F_essai) or F_essai > Fx + 1e-4 * sigma * derivee):
            sigma *= 0.5
            F_essai = F(x + sigma * d)
        x = x + sigma * d
        r, J = residual(x), jacobian(x)
        trajet.append(x)
        compteur = compteur + 1
    return trajet
