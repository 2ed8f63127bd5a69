import numpy as np


def J(X):
    x1, x2 = X[0], X[1]
    return x1**2 + 1.5*x2**2 - 5*np.sin(2*x1 + x2) + 5*np.sin(x1 - x2)


def d1J(X):
    x1, x2 = X[0], X[1]
    return np.array([2*x1 - 10*np.cos(2*x1 + x2) + 5*np.cos(x1 - x2),
                     3*x2 - 5*np.cos(2*x1 + x2) - 5*np.cos(x1 - x2)])


def d2J(X):
    x1, x2 = X[0], X[1]
    H = np.zeros((2, 2))
    H[0, 0] = 2 + 20*np.sin(2*x1 + x2) - 5*np.sin(x1 - x2)
    H[0, 1] = H[1, 0] = 10*np.sin(2*x1 + x2) + 5*np.sin(x1 - x2)
    H[1, 1] = 3 + 5*np.sin(2*x1 + x2) - 5*np.sin(x1 - x2)
    return H
