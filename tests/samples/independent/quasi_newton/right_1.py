import numpy as np


def psb_update(B, s, y):
    r = y - B @ s
    ss = float(s @ s)
    return B + (np.outer(r, s) + np.outer(s, r)) / ss - (s @ r) / ss**2 * np.outer(s, s)


def dfp_update(B, s, y):
    V = np.eye(len(s)) - np.outer(y, s) / (y @ s)
    return V @ B @ V.T + np.outer(y, y) / (y @ s)


def bfgs_update(H, s, y):
    rho = 1 / (y @ s)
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
            H = update(H, s, y)
        x, g = x_new, g_new
        traj.append(x)
    return traj


def newton_direction(g, A):
    lam = np.linalg.eigvalsh(A)[0]
    if lam >= 1e-3:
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
        while not f(x + sigma * d) <= fx + 1e-4 * sigma * (g @ d):
            sigma /= 2
        x = x + sigma * d
        traj.append(x)
    return traj
