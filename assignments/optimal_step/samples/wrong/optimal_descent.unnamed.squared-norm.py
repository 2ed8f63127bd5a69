import numpy as np


def search(grad, x, d):
    """The secant method, on the slope along d."""
    before, t = 0.0, 1e-3 / np.linalg.norm(d)
    first = old = grad(x) @ d
    for _ in range(8):
        new = grad(x + t * d) @ d
        if abs(new) <= 1e-3 * abs(first) or new == old:
            break
        before, old, t = t, new, t - new * (t - before) / (new - old)
    return t


def optimal_descent(grad, x0, tol=1e-6, max_iter=1000):
    x = np.array(x0, dtype=float)
    path, d = [x], -grad(x)
    while np.linalg.norm(d) ** 2 > tol and len(path) <= max_iter:
        x = x + search(grad, x, d) * d
        path.append(x)
        d = -grad(x)
    return np.array(path), bool(np.linalg.norm(d) ** 2 <= tol)
