import numpy as np


def newton_line_search(f, grad, hess, x0, tol=1e-8, max_iter=1000):
    x = np.array(x0, dtype=float)
    path, g = [x], grad(x)
    sigma = 1.0
    while np.linalg.norm(g) > tol and len(path) <= max_iter:
        H = hess(x)
        d = -np.linalg.solve(H, g) if np.linalg.eigvalsh(H)[0] > 0 else -g
        value = f(x)
        while f(x + sigma * d) > value + 1e-4 * sigma * (g @ d):
            sigma /= 2
        x = x + sigma * d
        path.append(x)
        g = grad(x)
    return np.array(path)
