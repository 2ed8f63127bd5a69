# TP3 : recherche de minimum
import numpy as np
from numpy import sin, cos


def J(X):
    x1, x2 = X
    return x1**2 + 1.5 * x2**2 - 5 * sin(2 * x1 + x2) + 5 * sin(x1 - x2)


def gradJ(X):
    x1, x2 = X
    d1 = 2 * x1 - 10 * cos(2 * x1 + x2) + 5 * cos(x1 - x2)
    d2 = 3 * x2 - 5 * cos(2 * x1 + x2) - 5 * cos(x1 - x2)
    return np.array([d1, d2])


def hessJ(X):
    x1, x2 = X
    h11 = 2 + 20 * sin(2 * x1 + x2) - 5 * sin(x1 - x2)
    h12 = 10 * sin(2 * x1 + x2) + 5 * sin(x1 - x2)
    h22 = 3 + 5 * sin(2 * x1 + x2) - 5 * sin(x1 - x2)
    return np.array([[h11, h12], [h12, h22]])


def pas_fixe(J, gradJ, X0, alpha, eps, nmax):
    Xn = np.array(X0, dtype=float)
    dX = np.inf
    n = 0
    while not dX <= eps and n < nmax:
        Xsuiv = Xn - alpha * gradJ(Xn)
        dX = np.linalg.norm(Xsuiv - Xn)
        Xn = Xsuiv
        n += 1
    converge = dX <= eps
    return Xn, n, converge


def pas_adaptatif(J, gradJ, X0, alpha, eps, nmax):
    Xn = np.array(X0, dtype=float)
    n = 0
    converge = False
    while not converge and n < nmax:
        G = gradJ(Xn)
        essais = 0
        while not J(Xn - alpha * G) < J(Xn) - 0.1 * alpha * (G @ G):
            alpha = alpha / 2
            essais += 1
            if essais > 200:  # J ne baisse plus (arrondis)
                return Xn, n, bool(np.linalg.norm(alpha * G) <= eps)
        Xsuiv = Xn - alpha * G
        converge = np.linalg.norm(Xsuiv - Xn) <= eps
        Xn = Xsuiv
        alpha = 1.5 * alpha
        n += 1
    return Xn, n, converge


def newton(J, gradJ, hessJ, X0, eps, nmax):
    Xn = np.array(X0, dtype=float)
    dX = np.inf
    n = 0
    while not dX <= eps and n < nmax:
        delta = np.linalg.solve(hessJ(Xn), -gradJ(Xn))
        Xn = Xn + delta
        dX = np.linalg.norm(delta)
        n += 1
    converge = dX <= eps
    return Xn, n, converge


def gradient_puis_newton(J, gradJ, hessJ, X0, alpha, eps, nmax):
    X1, n1, ok1 = pas_adaptatif(J, gradJ, X0, alpha, 1e-4, nmax)
    X2, n2, ok2 = newton(J, gradJ, hessJ, X1, eps, nmax)
    return X2, n1 + n2, ok2


depart = [1, -1]
print("pas fixe :", pas_fixe(J, gradJ, depart, 0.02, 1e-6, 300))
print("pas adaptatif :", pas_adaptatif(J, gradJ, depart, 1.0, 1e-6, 300))
print("Newton :", newton(J, gradJ, hessJ, depart, 1e-8, 50))
print("mixte :", gradient_puis_newton(J, gradJ, hessJ, depart, 0.02, 1e-10, 300))
