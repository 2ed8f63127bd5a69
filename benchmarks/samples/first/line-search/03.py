"""
Recherche linéaire.
Auteurs : Émile Carpentier, Zoé Wagner
"""
from math import sqrt, isfinite

import numpy as np


def dore(fonction, intervalle, precision):
    gauche, droite = intervalle
    if droite - gauche <= precision:
        return gauche, droite
    tau = (sqrt(5) - 1) / 2
    val_g = val_d = None
    while droite - gauche > precision:
        longueur = droite - gauche
        if val_g is None:
            pt_g = droite - tau * longueur
            val_g = fonction(pt_g)
        if val_d is None:
            pt_d = gauche + tau * longueur
            val_d = fonction(pt_d)
        if val_g < val_d:
            droite, pt_d, val_d, val_g = pt_d, pt_g, val_g, None
        else:
            gauche, pt_g, val_g, val_d = pt_g, pt_d, val_d, None
    return gauche, droite


def interpolation(fonction, a, b, c, iterations_max, precision):
    points = [(s, fonction(s)) for s in (a, b, c)]
    for _ in range(iterations_max):
        (a, ya), (b, yb), (c, yc) = points
        p, q = (b - a) * (yb - yc), (b - c) * (yb - ya)
        if p == q:
            return b
        u = b - 0.5 * ((b - a) * p - (b - c) * q) / (p - q)
        if abs(u - b) <= precision:
            return b
        quatre = sorted(points + [(u, fonction(u))])
        points = quatre[:3] if quatre[1][1] < quatre[2][1] else quatre[1:]
    return points[1][0]


def decroissance_ok(f, gradient, point, direction, pas, c1):
    return bool(f(point + pas * direction) <= f(point) + c1 * pas * (gradient(point) @ direction))


def courbure_ok(gradient, point, direction, pas, c2):
    return bool(abs(gradient(point + pas * direction) @ direction) <= c2 * abs(gradient(point) @ direction))


def teste_wolfe(f, gradient, point, direction, pas, c1, c2):
    return (decroissance_ok(f, gradient, point, direction, pas, c1),
            courbure_ok(gradient, point, direction, pas, c2))


def retour_arriere(f, gradient, point, direction, c1=1e-4, pas_initial=1.0, facteur=0.5):
    derivee = gradient(point) @ direction
    if derivee >= 0:
        raise ValueError("la direction ne descend pas")
    valeur = f(point)
    for k in range(1, 200):
        pas = pas_initial * facteur ** k
        essai = f(point + pas * direction)
        if isfinite(essai) and essai <= valeur + c1 * pas * derivee:
            return pas
    raise RuntimeError("aucun pas trouvé")

# Partie 5 non traitée.
