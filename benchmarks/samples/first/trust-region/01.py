# Régions de confiance - Élise Fontaine, Noé Barbier
import numpy as np
from numpy.linalg import norm


def modele(g, H, s):
    return g @ s + 0.5 * s @ H @ s


def pas_cauchy(g, H, delta):
    if norm(g) == 0:
        return np.zeros_like(g)
    t = delta / norm(g)
    courbure = g @ H @ g
    if courbure > 0:
        t = min(t, (g @ g) / courbure)
    return -t * g


def racines_bord(s, p, delta):
    """les deux sigma tels que ||s + sigma p|| = delta"""
    a, b, c = p @ p, s @ p, s @ s - delta**2
    rac = np.sqrt(b * b - a * c)
    return (-b - rac) / a, (-b + rac) / a


def gct(g, H, delta, tol=1e-8):
    s, r, p = np.zeros(len(g)), g, -g
    for j in range(len(g)):
        if norm(r) <= tol * norm(g):
            return s
        kappa = p @ H @ p
        if kappa <= 0:
            return min((s + sig * p for sig in racines_bord(s, p, delta)), key=lambda z: modele(g, H, z))
        alpha = (r @ r) / kappa
        if norm(s + alpha * p) >= delta:
            return s + racines_bord(s, p, delta)[1] * p
        s = s + alpha * p
        r_plus = r + alpha * (H @ p)
        p = -r_plus + (r_plus @ r_plus) / (r @ r) * p
        r = r_plus
    return s


def nouveau_rayon(delta, rho, norme_s):
    if rho < 0.1:
        return delta / 4
    if rho >= 0.75 and norme_s >= 0.99 * delta:
        return min(2 * delta, 100)
    return delta


def regions_de_confiance(f, grad, hess, x0, delta0=1.0, tol=1e-6, max_iter=500, methode="gct"):
    x, delta = np.array(x0, dtype=float), delta0
    chemin, rhos = [x], []
    while norm(grad(x)) > tol and len(rhos) < max_iter:
        g, H = grad(x), hess(x)
        s = gct(g, H, delta) if methode == "gct" else pas_cauchy(g, H, delta)
        rho = (f(x) - f(x + s)) / -modele(g, H, s)
        if rho >= 0.1:
            x = x + s
        delta = nouveau_rayon(delta, rho, norm(s))
        chemin.append(x)
        rhos.append(rho)
    return np.array(chemin), rhos, norm(grad(x)) <= tol


if __name__ == "__main__":
    f = lambda x: 100 * (x[1] - x[0]**2)**2 + (1 - x[0])**2
    gf = lambda x: np.array([400 * x[0] * (x[0]**2 - x[1]) + 2 * x[0] - 2, 200 * (x[1] - x[0]**2)])
    hf = lambda x: np.array([[1200 * x[0]**2 - 400 * x[1] + 2, -400 * x[0]], [-400 * x[0], 200.0]])
    for m in ("gct", "cauchy"):
        c, rhos, ok = regions_de_confiance(f, gf, hf, [-1.2, 1], max_iter=200, methode=m)
        print(m, c[-1], len(rhos), "itérations dont", sum(r < 0.1 for r in rhos), "refus", ok)
