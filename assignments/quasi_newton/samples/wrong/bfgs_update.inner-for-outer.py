import numpy as np


def bfgs_update(H, s, y):
    rho = 1 / y.dot(s)
    W = np.eye(len(s)) - rho * np.outer(s, y)
    return W.dot(H).dot(W.T) + rho * s.dot(s.T)
