import numpy as np
from math import log, ceil

def plus_forte_pente(grad, pas, x_init, tolerance, n_iter):
    """pas(x, d) donne le pas optimal"""
    x = np.asarray(x_init, dtype=float).copy()
    chemin = [x]
    while True:
        d = -grad(x)
        fini = bool(np.sqrt(d @ d) <= tolerance)
        if fini or len(chemin) == n_iter + 1:
            return chemin, fini
        x = x + pas(x, d) * d
        chemin.append(x)

def cas_quadratique(A, b, x_init, tolerance, n_iter):
    return plus_forte_pente(lambda x: A @ x + b, lambda x, d: d @ d / (A @ d @ d), x_init, tolerance, n_iter)

def garantie(A, facteur):
    spectre = np.linalg.eigvalsh(A)
    m, M = min(spectre), max(spectre)
    rho = (M - m) / (M + m)
    return rho, (max(1, ceil(log(facteur) / (2 * log(rho)))) if rho > 0 else 1)

def pas_exact(f, grad, x, d, tolerance):
    bas, haut = 0.0, 1.0
    while grad(x + haut * d) @ d < 0:
        haut *= 2
    while haut - bas > tolerance:
        milieu = (bas + haut) / 2
        if milieu in (bas, haut):
            break
        if grad(x + milieu * d) @ d < 0:
            bas = milieu
        else:
            haut = milieu
    return (bas + haut) / 2
