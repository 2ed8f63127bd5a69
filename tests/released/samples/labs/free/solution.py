import numpy as np


def grad_J(X):
    return np.array([2 * X[0] + 0.4 * X[0] ** 3, 4 * X[1]])


def descent(grad, X0, alpha, eps, n_max):
    path = [np.array(X0, dtype=float)]
    while np.linalg.norm(grad(path[-1])) > eps and len(path) <= n_max:
        path.append(path[-1] - alpha * grad(path[-1]))
    return np.array(path)
