# Méthodes de quasi-Newton - Salomé Brun & Théo Garnier
import numpy as np


def maj_psb(B, s, y):
    r = y - B @ s
    ss = float(s @ s)
    return B + (np.outer(r, s) + np.outer(s, r)) / ss - (s @ r) / ss**2 * np.outer(s, s)


def maj_dfp(B, s, y):
    V = np.eye(len(s)) - np.outer(y, s) / (y @ s)
    return V @ B @ V.T + np.outer(y, y) / (y @ s)


def maj_bfgs(H, s, y):
    W = np.eye(len(s)) - np.outer(s, y) / (y @ s)
    return W @ H @ W.T + np.outer(s, s) / (y @ s)


def armijo(f, x, g, d):
    sigma = 1.0
    while f(x + sigma * d) > f(x) + 1e-4 * sigma * (g @ d):
        sigma *= 0.5
    return sigma


def quasi_newton(f, grad, x0, tol=1e-6, max_iter=200):
    x = np.array(x0, dtype=float)
    H = np.eye(x.size)
    g = grad(x)
    xs = [x]
    for k in range(max_iter):
        if np.linalg.norm(g) <= tol:
            break
        d = -H @ g
        x_suiv = x + armijo(f, x, g, d) * d
        g_suiv = grad(x_suiv)
        s, y = x_suiv - x, g_suiv - g
        if y @ s > 1e-10:
            H = maj_bfgs(H, s, y)
        x, g = x_suiv, g_suiv
        xs.append(x)
    return np.array(xs)


def direction_newton(g, A):
    lmin = np.linalg.eigvalsh(A).min()
    if lmin < 1e-3:
        A = A + (1.1 * abs(lmin) + 1e-2) * np.eye(len(g))
    return np.linalg.solve(A, -g)


def newton_modifie(f, grad, hess, x0, tol=1e-6, max_iter=200):
    x = np.array(x0, dtype=float)
    xs = [x]
    for k in range(max_iter):
        g = grad(x)
        if np.linalg.norm(g) <= tol:
            break
        d = direction_newton(g, hess(x))
        x = x + armijo(f, x, g, d) * d
        xs.append(x)
    return np.array(xs)


def rosenbrock(x):
    return 100 * (x[1] - x[0]**2)**2 + (1 - x[0])**2

def grad_rosenbrock(x):
    return np.array([-400 * x[0] * (x[1] - x[0]**2) - 2 * (1 - x[0]), 200 * (x[1] - x[0]**2)])

def hess_rosenbrock(x):
    return np.array([[1200 * x[0]**2 - 400 * x[1] + 2, -400 * x[0]], [-400 * x[0], 200]])


print(maj_psb(np.eye(2), np.array([1, 0]), np.array([1, 2])))   # indéfinie
p1 = quasi_newton(rosenbrock, grad_rosenbrock, [-1.2, 1])
p2 = newton_modifie(rosenbrock, grad_rosenbrock, hess_rosenbrock, [-1.2, 1])
print("BFGS", len(p1) - 1, p1[-1], "Newton", len(p2) - 1, p2[-1])
