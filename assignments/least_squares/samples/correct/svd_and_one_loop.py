"""A truncated SVD, and one loop for both methods."""

import numpy as np


def decay_residual(x, t, y):
    e = 1 / np.exp(x[1] * t)
    return [x[0] * e + x[2] - y, np.array([e, -t * e * x[0], t * 0 + 1]).T]


def gauss_newton_direction(r, J):
    U, s, Vt = np.linalg.svd(J, full_matrices=False)
    keep = s > 1e-12 * s[0]
    return -Vt[keep].T @ (U[:, keep].T @ r / s[keep])


def iterate(residual, jacobian, direction, x0, tol, max_iter, refuses):
    x, path = x0.astype(float), []
    while True:
        path.append(x.copy())
        g = residual(x) @ jacobian(x)
        if g @ g <= tol * tol or len(path) > max_iter:
            return np.stack(path)
        s = direction(residual(x), jacobian(x))
        while refuses(x, s, g):
            s = s / 2
        x += s


def gauss_newton(residual, jacobian, direction, x0, tol=1e-8, max_iter=100):
    return iterate(residual, jacobian, direction, x0, tol, max_iter, lambda x, s, g: False)


def damped_gauss_newton(residual, jacobian, direction, x0, tol=1e-8, max_iter=100):
    def refuses(x, s, g):
        new, old = residual(x + s), residual(x)
        return not np.isfinite(new).all() or (new - old) @ (new + old) / 2 > 1e-4 * g @ s

    return iterate(residual, jacobian, direction, x0, tol, max_iter, refuses)
