# TP régions de confiance
from math import copysign, sqrt

import numpy as np

SEUIL_BAS, SEUIL_HAUT = 0.1, 0.75


def norme(v):
    return sqrt(np.dot(v, v))


def cauchy_point(g, H, radius):
    if not g.any():
        return 0.0 * g
    u = g / norme(g)
    q = np.dot(H.dot(u), u)
    longueur = radius
    if q * radius > norme(g):
        longueur = norme(g) / q
    return -longueur * u


def intersections(s, p, delta):
    # formule stable pour les racines du trinôme
    a, b, c = p.dot(p), s.dot(p), s.dot(s) - delta * delta
    q = -(b + copysign(sqrt(max(b * b - a * c, 0.0)), b))
    return sorted([q / a, c / q])


def truncated_cg(g, H, radius, tol=1e-8):
    s, r, p = np.zeros_like(g), np.array(g), -g
    rr = r.dot(r)
    seuil = tol * sqrt(rr)
    k = 0
    while k < g.size and sqrt(rr) > seuil:
        Hp = H.dot(p)
        kappa = Hp.dot(p)
        if kappa <= 0:
            sigma = min(intersections(s, p, radius), key=lambda t: t * r.dot(p) + kappa * t * t / 2)
            return s + sigma * p
        alpha = rr / kappa
        if norme(s + alpha * p) >= radius:
            return s + max(intersections(s, p, radius)) * p
        s += alpha * p
        r += alpha * Hp
        ancien, rr = rr, r.dot(r)
        p *= rr / ancien
        p -= r
        k += 1
    return s


def next_radius(radius, rho, step_norm):
    if rho >= SEUIL_HAUT:
        return max(1.1 * radius, 3 * step_norm)
    elif rho >= SEUIL_BAS:
        return 0.5 * radius
    return max(radius / 16, step_norm / 4)


def trust_region(f, grad, hess, subproblem, update, x0, radius=1.0, tol=1e-6, max_iter=200):
    x = np.asarray(x0) * 1.0
    path = np.empty((max_iter + 1, x.size))
    ratios = np.empty(max_iter)
    path[0] = x
    fx, g, H = f(x), grad(x), None
    k = 0
    while norme(g) > tol and k < max_iter:
        if H is None:
            H = hess(x)
        s = subproblem(g, H, radius)
        essai = x + s
        f_essai = f(essai)
        ratios[k] = (f_essai - fx) / np.dot(g + H.dot(s) / 2, s)
        radius = update(radius, float(ratios[k]), norme(s))
        if ratios[k] >= SEUIL_BAS:
            x, fx, g, H = essai, f_essai, grad(essai), None
        k += 1
        path[k] = x
    return path[: k + 1], ratios[:k], bool(norme(g) <= tol)


def rosen(x):
    return 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2


def d_rosen(x):
    return np.array([-400 * x[0] * (x[1] - x[0] ** 2) - 2 * (1 - x[0]), 200 * (x[1] - x[0] ** 2)])


def d2_rosen(x):
    return np.array([[1200 * x[0] ** 2 - 400 * x[1] + 2, -400 * x[0]], [-400 * x[0], 200.0]])


for methode in (cauchy_point, truncated_cg):
    chemin, rhos, ok = trust_region(rosen, d_rosen, d2_rosen, methode, next_radius, np.array([-1.2, 1]))
    print(methode.__name__, ":", len(rhos), "itérations,", chemin[-1], ok)
