import numpy as np


def decay_residual(x, t, y):
    # BUG: the parameters are truncated when the times are integers.
    a, b, c = np.array(x, dtype=t.dtype)
    e = np.exp(-b * t)
    J = np.column_stack([e, -a * t * e, np.ones(len(t))])
    return a * e + c - y, J


def gauss_newton_direction(r, J):
    # BUG: the normal equations square the condition number.
    return -np.linalg.pinv(J.T @ J) @ (J.T @ r)


def gauss_newton(residual, jacobian, direction, x0, tol=1e-8, max_iter=100):
    x = np.array(x0, dtype=float)
    traj = [x]
    for k in range(max_iter):
        r, J = residual(x), jacobian(x)
        # BUG: maximum norm instead of the Euclidean norm.
        if np.abs(J.T @ r).max() <= tol:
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
        # BUG: a NaN trial point is accepted.
        while F(x + sigma * d) > F(x) + 1e-4 * sigma * (g @ d):
            sigma /= 2
        x = x + sigma * d
        traj.append(x)
    return traj
