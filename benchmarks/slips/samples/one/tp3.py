# TP3 : descente de gradient et méthode de Newton
import numpy as np


def J(X):
    x1, x2 = X
    return x1**2 + 1.5 * x2**2 - 5 * np.sin(2 * x1 + x2) + 5 * np.sin(x1 - x2)


def gradJ(X):
    x1, x2 = X
    d1 = 2 * x1 - 10 * np.cos(2 * x1 + x2) + 5 * np.cos(x1 - x2)
    d2 = 3 * x2 - 5 * np.cos(2 * x1 + x2) - 5 * np.cos(x1 - x2)
    return np.array([d1, d2])


def hessJ(X):
    x1, x2 = X
    u = np.sin(2 * x1 + x2)
    v = np.sin(x1 - x2)
    h11 = 2 + 20 * u - 5 * v
    h12 = 10 * u + 5 * v
    h22 = 3 + 5 * u - 5 * v
    return np.array([[h11, h12], [h12, h22]])


def gradient_pas_fixe(f, df, X0, alpha, eps, nmax):
    X = np.array(X0, dtype=float)
    n = 0
    converge = False
    while not converge and n < nmax:
        Xnew = X - alpha * df(X)
        dX = np.linalg.norm(Xnew - X)
        X = Xnew
        n += 1
        converge = dX <= eps
    return X, n, converge


def gradient_pas_adaptatif(f, df, X0, alpha, eps, nmax):
    X = np.array(X0, dtype=float)
    n = 0
    converge = False
    while not converge and n < nmax:
        G = df(X)
        essais = 0
        while not f(X - alpha * G) < f(X) - 0.1 * alpha * (G @ G):
            alpha = alpha / 2
            essais += 1
            if essais > 200:
                # J ne baisse plus à cause des arrondis
                return X, n, bool(np.linalg.norm(G) < 1e-5)
        Xnew = X - alpha * G
        dX = np.linalg.norm(Xnew - X)
        X = Xnew
        n += 1
        alpha = 1.2 * alpha
        converge = dX <= eps
    return X, n, converge


def newton(f, df, d2f, X0, eps, nmax):
    X = np.array(X0, dtype=float)
    n = 0
    converge = False
    while not converge and n < nmax:
        delta = np.linalg.solve(d2f(X), -df(X))
        X = X + delta
        n += 1
        converge = np.linalg.norm(delta) <= eps
    return X, n, converge


def gradient_puis_newton(f, df, d2f, X0, alpha, eps, nmax):
    X1, n1, ok = gradient_pas_adaptatif(f, df, X0, alpha, 1e-4, nmax)
    X2, n2, ok = newton(f, df, d2f, X1, eps, nmax)
    return X2, n1 + n2, ok


for depart in ([1, 1], [-2, 3]):
    print("pas fixe :", gradient_pas_fixe(J, gradJ, depart, 0.03, 1e-6, 200))
    print("Newton   :", newton(J, gradJ, hessJ, depart, 1e-8, 30))
