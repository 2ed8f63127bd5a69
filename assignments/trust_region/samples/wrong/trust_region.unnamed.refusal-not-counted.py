import numpy as np


def trust_region(f, grad, hess, x0, radius=1.0, tol=1e-6, max_iter=200):
    x = np.array(x0, dtype=float)
    value, g, H = f(x), grad(x), hess(x)
    path = [x]
    while np.linalg.norm(g) > tol and len(path) <= max_iter:
        longest, curvature = radius / np.linalg.norm(g), g @ H @ g
        s = -(min(longest, g @ g / curvature) if curvature > 0 else longest) * g
        trial = f(x + s)
        rho = float((value - trial) / -(g @ s + s @ H @ s / 2))
        if rho >= 0.1:
            x = x + s
            path.append(x)
            value, g, H = trial, grad(x), hess(x)
        if rho < 0.25:
            radius = radius / 4
        elif rho > 0.75 and np.linalg.norm(s) >= 0.99 * radius:
            radius = 2 * radius
    return np.array(path), bool(np.linalg.norm(g) <= tol)
