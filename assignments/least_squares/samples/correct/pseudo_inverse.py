"""The pseudo-inverse, and for loops."""

import numpy as np


def decay_residual(x, t, y):
    J = np.ones((len(t), 3))
    J[:, 0] = np.exp(-x[1] * t)
    J[:, 1] = -x[0] * t * J[:, 0]
    return x[0] * J[:, 0] - y + x[2], J


def gauss_newton_direction(r, J):
    return -np.linalg.pinv(J).dot(r)


def gauss_newton(residual, jacobian, direction, x0, tol=1e-8, max_iter=100):
    path = [x0]
    for k in range(max_iter):
        r, J = residual(path[k]), jacobian(path[k])
        if np.linalg.norm(J.T.dot(r)) < tol:
            break
        path.append(path[k] + direction(r, J))
    return path


def damped_gauss_newton(residual, jacobian, direction, x0, tol=1e-8, max_iter=100):
    path = [x0]
    for k in range(max_iter):
        r, J = residual(path[k]), jacobian(path[k])
        if np.linalg.norm(J.T.dot(r)) < tol:
            break
        d = direction(r, J)
        for j in range(31):
            trial = path[k] + 0.5**j * d
            if np.linalg.norm(residual(trial)) ** 2 < r.dot(r) + 2e-4 * 0.5**j * J.T.dot(r).dot(d):
                break
        path.append(trial)
    return path
