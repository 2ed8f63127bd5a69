import numpy as np


def GradFixe(J, d1J, X0, alpha, epsilon, n_max):
    Xn = np.array(X0, float)
    suite = [Xn]
    dX = 1
    n = 0
    while dX > epsilon and n <= n_max:
        Xn1 = Xn - alpha*d1J(Xn)
        dX = np.linalg.norm(Xn1 - Xn)
        Xn = Xn1
        suite.append(Xn)
        n += 1
    return dX <= epsilon, n, np.array(suite).T


def GradAdapt(J, d1J, X0, alpha, epsilon, n_max):
    Xn = np.array(X0, float)
    suite = [Xn]
    dX = 1
    n = 0
    while dX > epsilon and n < n_max:
        G = d1J(Xn)
        while J(Xn - alpha*G) > J(Xn):
            alpha = alpha/2
        Xn1 = Xn - alpha*G
        dX = np.linalg.norm(Xn1 - Xn)
        Xn = Xn1
        suite.append(Xn)
        n += 1
    return dX <= epsilon, n, np.array(suite).T


def Newton(d1J, d2J, X0, epsilon, n_max):
    Xn = np.array(X0, float)
    suite = [Xn]
    dX = 1
    n = 0
    while dX > epsilon and n <= n_max:
        DeltaX = np.linalg.solve(d2J(Xn), -d1J(Xn))
        dX = np.linalg.norm(DeltaX)
        Xn = Xn + DeltaX
        suite.append(Xn)
        n += 1
    return dX <= epsilon, n, np.array(suite).T
