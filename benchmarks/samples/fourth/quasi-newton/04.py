"""Méthodes de quasi-Newton (parties 1 et 2 seulement)."""
import numpy as np


def powell(matrice, dx, dg):
    ecart = dg - matrice @ dx
    u = dx / np.inner(dx, dx)
    correction = np.outer(ecart, u)
    return matrice + correction + correction.T - np.inner(dx, ecart) * np.outer(u, u)


def davidon(matrice, dx, dg):
    rho = 1 / np.inner(dg, dx)
    v = np.eye(len(dx)) - rho * np.outer(dg, dx)
    return v.T @ matrice @ v + rho * np.outer(dg, dg)


def broyden_fgs(matrice, dx, dg):
    rho = 1 / np.inner(dg, dx)
    hy = matrice @ dg
    return (matrice - rho * (np.outer(dx, hy) + np.outer(hy, dx))
            + rho * (1 + rho * np.inner(dg, hy)) * np.outer(dx, dx))


def optimiser(gradient, depart, pas, *, tolerance=1e-6, limite=500):
    point = np.array(depart, dtype=float)
    chemin, inverse = [point], np.eye(point.size)
    for _ in range(limite):
        g = gradient(point)
        if np.linalg.norm(g) <= tolerance:
            break
        direction = -inverse @ g
        dx = pas(point, direction) * direction
        point = point + dx
        dg = gradient(point) - g
        if np.inner(dg, dx) > 0:
            inverse = broyden_fgs(inverse, dx, dg)
        else:
            inverse = np.eye(point.size)
        chemin.append(point)
    return chemin
