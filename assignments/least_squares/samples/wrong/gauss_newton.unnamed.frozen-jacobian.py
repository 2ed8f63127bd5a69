import numpy as np


def gauss_newton(residual, jacobian, x0, tol=1e-8, max_iter=100):
    x = np.array(x0, dtype=float)
    path, r, J = [x], residual(x), jacobian(x)
    while np.linalg.norm(J.T @ r) > tol and len(path) <= max_iter:
        x = x - np.linalg.lstsq(J, r, rcond=None)[0]
        path.append(x)
        r = residual(x)
    return np.array(path)
