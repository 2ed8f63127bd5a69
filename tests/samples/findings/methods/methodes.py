import numpy as np


def J(X):
    return X[0]**2 + 1.5*X[1]**2 - 5*np.sin(2*X[0] + X[1]) + 5*np.sin(X[0] - X[1])


def dJ(X):
    a, b = np.cos(2*X[0] + X[1]), np.cos(X[0] - X[1])
    return np.array([2*X[0] - 10*a + 5*b, 3*X[1] - 5*a - 5*b])


def H(X):
    a, b = np.sin(2*X[0] + X[1]), np.sin(X[0] - X[1])
    return np.array([[2 + 20*a - 5*b, 10*a + 5*b], [10*a + 5*b, 3 + 5*a - 5*b]])


def descente(dJ, X0, alpha, eps=1e-6, nmax=300):
    T = [np.array(X0, float)]
    for n in range(nmax):
        T.append(T[-1] - alpha*dJ(T[-1]))
        if np.linalg.norm(T[-1] - T[-2]) <= eps:
            return np.array(T), True
    return np.array(T), False


def newton(dJ, H, X0, eps=1e-6, nmax=30):
    T = [np.array(X0, float)]
    for n in range(nmax):
        T.append(T[-1] - np.linalg.solve(H(T[-1]), dJ(T[-1])))
        if np.linalg.norm(T[-1] - T[-2]) <= eps:
            return np.array(T), True
    return np.array(T), False
