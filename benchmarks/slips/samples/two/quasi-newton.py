import numpy as np


def colonne(v):
    return np.array(v, dtype=float).reshape(-1, 1)


def psb(B, s, y):
    s, y = colonne(s), colonne(y)
    r = y - B @ s
    n2 = (s.T @ s).item()
    return B + (r @ s.T + s @ r.T) / n2 - (s.T @ r).item() / n2**2 * (s @ s.T)


def dfp(B, s, y):
    s, y = colonne(s), colonne(y)
    rho = 1 / (y.T @ s).item()
    V = np.eye(len(s)) - rho * (y @ s.T)
    return V @ B @ V.T + rho * (y @ y.T)


def bfgs(H, s, y):
    s, y = colonne(s), colonne(y)
    rho = 1 / (y.T @ s).item()
    W = np.eye(len(s)) - rho * (s @ y.T)
    return W @ H @ W.T + rho * (s @ s.T)


def quasi_newton(grad, step, update, x0, tol=1e-8, max_iter=200):
    xs = [np.array(x0, dtype=float)]
    H = np.eye(len(x0))
    g = grad(xs[0])
    while len(xs) - 1 < max_iter and np.linalg.norm(g) > tol:
        d = -H @ g
        s = step(xs[-1], d) * d
        xs.append(xs[-1] + s)
        ancien_g = g
        g = grad(xs[-1])
        y = g - ancien_g
        if y @ s > 0:
            H = update(H, s, y)
    return np.array(xs)


def direction_newton(g, A):
    valp, P = np.linalg.eigh(A)
    # on remplace les valeurs propres trop petites ou négatives
    valp = np.maximum(np.abs(valp), 1e-3)
    return -P @ ((P.T @ g) / valp)


def armijo(f, x, g, d):
    t = 1.0
    fx = f(x)
    for _ in range(100):
        if f(x + t * d) <= fx + 1e-4 * t * (g @ d):
            break
        t = t / 2
    return t


def newton_globalise(f, grad, hess, direction, x0, tol=1e-8, max_iter=200):
    xs = [np.array(x0, dtype=float)]
    while len(xs) - 1 < max_iter:
        x = xs[-1]
        g = grad(x)
        if np.linalg.norm(g) <= tol:
            break
        d = direction(g, hess(x))
        xs.append(x + armijo(f, x, g, d) * d)
    return np.array(xs)


def rosen(x):
    return 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2


def grad_rosen(x):
    return np.array([-400 * x[0] * (x[1] - x[0] ** 2) - 2 * (1 - x[0]), 200 * (x[1] - x[0] ** 2)])


if __name__ == "__main__":
    pas = lambda x, d: armijo(rosen, x, grad_rosen(x), d)
    chemin = quasi_newton(grad_rosen, pas, bfgs, [-1.2, 1], 1e-6, 60)
    print("BFGS :", chemin[-1], len(chemin) - 1)
