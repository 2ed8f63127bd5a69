import numpy as np


def backtrack(f, g, x, d):
    t, value = 1.0, f(x)
    while t > 1e-6 and f(x + t * d) > value + 0.1 * t * (g @ d):
        t /= 2
    return t


def nonlinear_cg(f, grad, x0, tol=1e-8, max_iter=1000):
    x = np.array(x0, dtype=float)
    g = grad(x)
    path, d = [x], -g
    while np.linalg.norm(g) > tol and len(path) <= max_iter:
        x = x + backtrack(f, g, x, d) * d
        path.append(x)
        g, previous = grad(x), g
        d = -g + (g @ g) / (previous @ previous) * d
    return np.array(path)
