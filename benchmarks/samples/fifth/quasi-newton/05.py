import numpy as np


def mise_a_jour_psb(mat, dx, dg):
    ecart = dg - np.dot(mat, dx)
    n2 = np.dot(dx, dx)
    sym = np.outer(ecart, dx)
    return mat + (sym + sym.T) / n2 - np.dot(dx, ecart) * np.outer(dx, dx) / n2 / n2


def mise_a_jour_dfp(mat, dx, dg):
    gamma = 1.0 / np.dot(dg, dx)
    v = np.eye(dx.shape[0]) - gamma * np.outer(dg, dx)
    return np.linalg.multi_dot([v, mat, v.T]) + gamma * np.outer(dg, dg)


def mise_a_jour_bfgs(mat, dx, dg):
    if np.dot(dg, dx) < 1e-10:  # évite de diviser par 0
        return mat.copy()
    gamma = 1.0 / np.dot(dg, dx)
    w = np.eye(dx.shape[0]) - gamma * np.outer(dx, dg)
    return np.linalg.multi_dot([w, mat, w.T]) + gamma * np.outer(dx, dx)


def minimiser(gradient, depart, regle_pas, mise_a_jour, tolerance, limite):
    point = np.array(depart, dtype=float)
    mat = np.eye(point.shape[0])
    for _ in range(limite):
        g = gradient(point)
        if np.linalg.norm(g) <= tolerance:
            break
        d = -np.dot(mat, g)
        dx = regle_pas(point, d) * d
        point = point + dx
        dg = gradient(point) - g
        if np.dot(dg, dx) > 0:
            mat = mise_a_jour(mat, dx, dg)
    return point
