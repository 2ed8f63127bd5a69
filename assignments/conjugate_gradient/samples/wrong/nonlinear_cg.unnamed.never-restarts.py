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


def nonlinear_cg(grad, x0, restart=None, tol=1e-8, max_iter=1000):
    x = np.array(x0, dtype=float)
    g = grad(x)
    path, d, k = [x], -g, 0
    while np.linalg.norm(g) > tol and k < max_iter:
        x = x + search(grad, x, d) * d
        path.append(x)
        k += 1
        g, previous = grad(x), g
        d = -g + (g @ g) / (previous @ previous) * d
        if g @ d >= 0:
            d = -g
    return np.array(path)
