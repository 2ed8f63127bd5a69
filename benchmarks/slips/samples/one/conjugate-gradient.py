# TP gradient conjugué
import numpy as np


def gradient_conjugue(apply_A, b, x0, tol=1e-10, max_iter=1000):
    x = np.array(x0, dtype=float)
    r = apply_A(x) - b
    d = -r
    chemin = [x]
    k = 0
    while np.linalg.norm(r) > tol and k < max_iter:
        Ad = apply_A(d)
        ancien = np.dot(r, r)
        sigma = ancien / np.dot(Ad, d)
        x = x + sigma * d
        r = r + sigma * Ad
        d = -r + (np.dot(r, r) / ancien) * d
        chemin.append(x)
        k += 1
    return chemin


def gradient_conjugue_precond(apply_A, solve_M, b, x0, tol=1e-10, max_iter=1000):
    x = np.array(x0, dtype=float)
    r = apply_A(x) - b
    z = solve_M(r)
    d = -z
    chemin = [x]
    k = 0
    while np.linalg.norm(r) > tol and k < max_iter:
        Ad = apply_A(d)
        rz = np.dot(r, z)
        sigma = rz / np.dot(Ad, d)
        x = x + sigma * d
        r = r + sigma * Ad
        z = solve_M(r)
        d = -z + (np.dot(r, z) / rz) * d
        chemin.append(x)
        k += 1
    return chemin


def beta_FR(g_new, g):
    return np.dot(g_new, g_new) / np.dot(g, g)


def beta_PR(g_new, g):
    y = g_new - g
    return np.dot(g_new, y) / np.dot(g, g)


def gc_non_lineaire(grad, step, beta, x0, tol=1e-8, max_iter=1000, restart=None):
    x = np.array(x0, dtype=float)
    g = grad(x)
    d = -g
    chemin = [x]
    k = 0
    while np.linalg.norm(g) > tol and k < max_iter:
        x = x + step(x, d) * d
        chemin.append(x)
        k += 1
        g_new = grad(x)
        if restart is not None and k % restart == 0:
            d = -g_new
        else:
            d = -g_new + beta(g_new, g) * d
            # on vérifie que d descend
            if np.dot(g_new, d) >= 0:
                d = -g_new
        g = g_new
    return chemin


A = np.array([[4.0, 1.0], [1.0, 3.0]])
res = gradient_conjugue(lambda v: A @ v, np.array([1.0, 2.0]), np.zeros(2), 1e-10, 20)
print("solution :", res[-1], "en", len(res) - 1, "itérations")
