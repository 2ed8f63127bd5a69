"""Recherche linéaire"""
import numpy as np

PHI = (1 + 5 ** 0.5) / 2


def section_doree(fonc, a, b, tol):
    c, d = b - (b - a) / PHI, a + (b - a) / PHI
    while abs(b - a) > tol:
        if fonc(c) < fonc(d):
            b, d = d, c
            c = b - (b - a) / PHI
        else:
            a, c = c, d
            d = a + (b - a) / PHI
    return a, b


def sommet(pts):
    (a, ya), (b, yb), (c, yc) = pts
    p, q = (b - a) * (yb - yc), (b - c) * (yb - ya)
    return None if p == q else b - 0.5 * ((b - a) * p - (b - c) * q) / (p - q)


def interpolation(fonc, a, b, c, max_iter=50, tol=1e-8):
    pts = [(t, fonc(t)) for t in (a, b, c)]
    for _ in range(max_iter):
        u = sommet(pts)
        if u is None or abs(u - pts[1][0]) <= tol:
            break
        pts = sorted(pts + [(u, fonc(u))])
        pts = pts[:3] if pts[1][1] < pts[2][1] else pts[1:]
    return pts[1][0]


def verifie(f, grad, x, d, sigma, c1, c2):
    p0 = np.vdot(grad(x), d)
    return f(x + sigma * d) <= f(x) + c1 * sigma * p0, abs(np.vdot(grad(x + sigma * d), d)) <= c2 * abs(p0)


def backtrack(f, grad, d, x, c1=1e-4, sigma=1.0, rho=0.7):
    p0 = np.vdot(grad(x), d)
    if not p0 < 0:
        raise ValueError(p0)
    if f(x + sigma * d) <= f(x) + c1 * sigma * p0:
        return sigma
    return backtrack(f, grad, d, x, c1, rho * sigma, rho)


def pas_de_wolfe(f, grad, x, d, sigma0, c1, c2):
    raise NotImplementedError
