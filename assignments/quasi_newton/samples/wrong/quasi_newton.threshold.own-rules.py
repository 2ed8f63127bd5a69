import numpy as np


def search(grad, x, d):
    t, bound = 1.0, -0.9 * (grad(x) @ d)
    while grad(x + t * d) @ d < -bound and t < 1e6:
        t *= 2
    while grad(x + t * d) @ d > bound:
        t /= 2
    return t


def quasi_newton(grad, x0, tol=1e-8, max_iter=1000):
    x = np.array(x0, dtype=float)
    path, g, H = [x], grad(x), np.eye(len(x))
    while np.linalg.norm(g) > tol and len(path) <= max_iter:
        d = -H @ g
        s = search(grad, x, d) * d
        x = x + s
        path.append(x)
        g, previous = grad(x), g
        y = g - previous
        if y @ s > 1e-10:
            V = np.eye(len(x)) - np.outer(s, y) / (y @ s)
            H = V @ H @ V.T + np.outer(s, s) / (y @ s)
    return np.array(path)
