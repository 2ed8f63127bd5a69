import numpy as np


def quadratic_descent(A, b, x0, tol=1e-6, max_iter=1000):
    x = x0.astype(float)
    chemin = [x]
    g = A @ x + b
    k = 0
    while np.linalg.norm(g) > tol and k < max_iter:
        x -= (g @ g) / (g @ A @ g) * g
        chemin.append(x)
        g = A @ x + b
        k += 1
    return chemin, np.linalg.norm(g) <= tol
