import numpy as np


def optimal_descent(grad, step, x0, tol=1e-6, max_iter=1000):
    path = [x0]
    for _ in range(max_iter):
        d = -grad(path[-1])
        if np.linalg.norm(d) <= tol:
            return path, True
        path.append(path[-1] + step(path[-1], d) * d)
    return path, False
