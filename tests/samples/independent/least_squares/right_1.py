import numpy as np


def decay_residual(x, t, y):
    a, b, c = np.array(x, dtype=float)
    e = np.exp(-b * t)
    J = np.column_stack([e, -a * t * e, np.ones(len(t))])
    return a * e + c - y, J


def gauss_newton_direction(r, J):
    return np.linalg.lstsq(J, -r, rcond=None)[0]


def gauss_newton(residual, jacobian, direction, x0, tol=1e-8, max_iter=100):
    x = np.array(x0, dtype=float)
    traj = [x]
    for k in range(max_iter):
        r, J = residual(x), jacobian(x)
        if np.linalg.norm(J.T @ r) <= tol:
            break
        x = x + direction(r, J)
        traj.append(x)
    return traj


def damped_gauss_newton(residual, jacobian, direction, x0, tol=1e-8, max_iter=100):
    def F(z):
        return 0.5 * np.sum(residual(z) ** 2)

    x = np.array(x0, dtype=float)
    traj = [x]
    for k in range(max_iter):
        r, J = residual(x), jacobian(x)
        g = J.T @ r
        if np.linalg.norm(g) <= tol:
            break
        d = direction(r, J)
        sigma = 1.0
        while not F(x + sigma * d) <= F(x) + 1e-4 * sigma * (g @ d):
            sigma /= 2
        x = x + sigma * d
        traj.append(x)
    return traj
