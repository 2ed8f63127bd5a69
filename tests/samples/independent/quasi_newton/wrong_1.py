import numpy as np


def psb_update(B, s, y):
    r = y - B @ s
    # BUG: an epsilon in the denominator spoils tiny steps.
    ss = float(s @ s) + 1e-16
    return B + (np.outer(r, s) + np.outer(s, r)) / ss - (s @ r) / ss**2 * np.outer(s, s)


def dfp_update(B, s, y):
    V = np.eye(len(s)) - np.outer(y, s) / (y @ s)
    # BUG: the transpose is on the wrong side.
    return V.T @ B @ V + np.outer(y, y) / (y @ s)


def bfgs_update(H, s, y):
    # BUG: the curvature is floored.
    rho = 1 / max(y @ s, 1e-14)
    W = np.eye(len(s)) - rho * np.outer(s, y)
    return W @ H @ W.T + rho * np.outer(s, s)


def quasi_newton(grad, step, update, x0, tol=1e-8, max_iter=1000):
    x = np.array(x0, dtype=float)
    H = np.eye(len(x))
    g = grad(x)
    traj = [x]
    for k in range(max_iter):
        if np.linalg.norm(g) <= tol:
            break
        d = -H @ g
        x_new = x + step(x, d) * d
        g_new = grad(x_new)
        s, y = x_new - x, g_new - g
        if y @ s > 0:
            # BUG: the else branch resets H instead of keeping it.
            H = update(H, s, y)
        else:
            H = np.eye(len(x))
        x, g = x_new, g_new
        traj.append(x)
    return traj


def newton_direction(g, A):
    lam = np.linalg.eigvalsh(A)[0]
    # BUG: matrices whose least eigenvalue is between 1e-3 and 1e-2 are modified too.
    if lam >= 1e-2:
        return np.linalg.solve(A, -g)
    return np.linalg.solve(A + (1e-3 - lam) * np.eye(len(g)), -g)


def newton_line_search(f, grad, hess, direction, x0, tol=1e-8, max_iter=1000):
    x = np.array(x0, dtype=float)
    traj = [x]
    for k in range(max_iter):
        g = grad(x)
        if np.linalg.norm(g) <= tol:
            break
        d = direction(g, hess(x))
        fx = f(x)
        sigma = 1.0
        # BUG: the required decrease scales with sigma squared.
        while not f(x + sigma * d) <= fx + 1e-4 * (g @ d) * sigma**2:
            sigma /= 2
        x = x + sigma * d
        traj.append(x)
    return traj
