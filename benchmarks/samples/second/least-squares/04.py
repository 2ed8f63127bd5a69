import numpy as np
from numpy.linalg import norm, pinv

def decroissance(x, temps, mesures):
    a, b, c = x
    E = np.exp(-b * temps)
    Jac = np.stack((E, -a * temps * E, E * 0 + 1), axis=1)
    return a * E + c - mesures, Jac

def moindres_carres(Jac, ecart):
    return -pinv(Jac, 1e-12).dot(ecart)

def methode_simple(x0, fr, fJ, tol, N):
    x, n = x0, 0
    while norm(fr(x)) > tol and n < N:
        x, n = x + moindres_carres(fJ(x), fr(x)), n + 1
    return {"x": x, "n": n}

def recherche_lineaire(fr, x, d, g):
    F0 = norm(fr(x))**2 / 2
    for j in range(60):
        if norm(fr(x + d / 2**j))**2 / 2 <= F0 + 1e-4 * g.dot(d) / 2**j:
            break
    return 0.5**j

def methode_globale(x0, fr, fJ, tol, N):
    x, n = x0, 0
    while n < N:
        g = fJ(x).T.dot(fr(x))
        if norm(g) <= tol:
            break
        d = moindres_carres(fJ(x), fr(x))
        x, n = x + recherche_lineaire(fr, x, d, g) * d, n + 1
    return {"x": x, "n": n}
