import numpy as np
from numpy.linalg import norm


def modele(g, H, s):
    return g @ s + 0.5 * s @ H @ s


def point_de_cauchy(g, H, radius):
    ng = norm(g)
    if ng == 0:
        return np.zeros(len(g))
    courbure = g @ H @ g
    t = radius / ng
    if courbure > 0:
        t = min(ng**2 / courbure, t)
    return -t * g


def intersections(s, p, radius):
    # racines de ||s + sigma p||^2 = radius^2
    a = p @ p
    b = 2 * (s @ p)
    c = s @ s - radius**2
    racine = np.sqrt(b**2 - 4 * a * c)
    return (-b - racine) / (2 * a), (-b + racine) / (2 * a)


def gc_tronque(g, H, radius, tol=1e-8):
    s = np.zeros(len(g))
    r = g.copy()
    p = -g
    for i in range(len(g)):
        if norm(r) <= tol * norm(g):
            return s
        Hp = H @ p
        kappa = Hp @ p
        if kappa <= 0:
            sig1, sig2 = intersections(s, p, radius)
            if modele(g, H, s + sig1 * p) < modele(g, H, s + sig2 * p):
                return s + sig1 * p
            return s + sig2 * p
        alpha = (r @ r) / kappa
        if norm(s + alpha * p) >= radius:
            sig1, sig2 = intersections(s, p, radius)
            return s + sig2 * p
        s = s + alpha * p
        r_plus = r + alpha * Hp
        beta = (r_plus @ r_plus) / (r @ r)
        p = -r_plus + beta * p
        r = r_plus
    return s


def nouveau_rayon(radius, rho, step_norm):
    if rho < 0.1:
        return radius / 4
    if rho >= 0.75 and step_norm >= 0.99 * radius:
        return 2 * radius
    return radius


def region_de_confiance(f, grad, hess, subproblem, update, x0, radius, tol, max_iter):
    x = np.array(x0, dtype=float)
    chemin = [x]
    ratios = []
    g = grad(x)
    while norm(g) > tol and len(ratios) < max_iter:
        H = hess(x)
        s = subproblem(g, H, radius)
        rho = (f(x) - f(x + s)) / (-modele(g, H, s))
        if rho >= 0.1:
            x = x + s
            g = grad(x)
        chemin.append(x)
        ratios.append(rho)
        radius = update(radius, rho, norm(s))
    return chemin, ratios, bool(norm(g) <= tol)
