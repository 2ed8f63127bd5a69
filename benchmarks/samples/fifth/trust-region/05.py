import numpy as np


class Modele:
    def __init__(self, g, H):
        self.g, self.H = g, H

    def __call__(self, s):
        return np.inner(self.g + self.H @ s / 2, s)


def etape_cauchy(H, g, rayon):
    gg, gHg = np.inner(g, g), np.inner(H @ g, g)
    if gg == 0:
        return g.copy()
    candidats = [rayon / gg ** 0.5]
    if gHg > 0:
        candidats.append(gg / gHg)
    return -min(candidats) * g


def etape_toint(H, g, rayon, tol):
    s, r, p = np.zeros(g.shape), g, -g
    for _ in range(len(g)):
        rr = np.inner(r, r)
        if rr ** 0.5 <= tol:
            break
        Hp = H @ p
        kappa = np.inner(Hp, p)
        b = np.inner(s, p) / np.inner(p, p)
        w = (b * b + (rayon ** 2 - np.inner(s, s)) / np.inner(p, p)) ** 0.5
        if kappa <= 0:
            return min(s + (w - b) * p, s - (w + b) * p, key=Modele(g, H))
        if rr / kappa >= w - b:
            return s + (w - b) * p
        s, r = s + rr / kappa * p, r + rr / kappa * Hp
        p = np.inner(r, r) / rr * p - r
    return s


def ajuster(qualite, norme_s, rayon, eta1=0.1, eta2=0.75):
    if qualite >= eta2:
        return max(rayon, 2 * norme_s)
    return rayon if qualite >= eta1 else rayon / 8
