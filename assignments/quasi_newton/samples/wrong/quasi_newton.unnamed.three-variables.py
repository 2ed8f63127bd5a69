import numpy as np


def quasi_newton(grad, step, update, x0, tol=1e-8, max_iter=1000):
    path, H = [np.array(x0, dtype=float)], np.eye(3)
    while np.linalg.norm(g := grad(path[-1])) > tol and len(path) <= max_iter:
        d = -H @ g
        s = step(path[-1], d) * d
        path.append(path[-1] + s)
        y = grad(path[-1]) - g
        if y @ s > 0:
            H = update(H, s, y)
    return np.array(path)
