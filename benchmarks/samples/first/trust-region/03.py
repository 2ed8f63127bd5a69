"""Méthode à région de confiance.

Rendu de Margaux Delattre et Ilyes Cherif.
"""
from collections import namedtuple

import numpy as np

Resultat = namedtuple("Resultat", "trajectoire ratios succes")


def point_de_cauchy(gradient, hessienne, rayon):
    longueur = np.sqrt(gradient @ gradient)
    if not longueur:
        return np.zeros(gradient.shape)
    unitaire = gradient / longueur
    q = unitaire @ hessienne @ unitaire
    return -(rayon if q <= 0 else min(longueur / q, rayon)) * unitaire


def gradient_conjugue_tronque(gradient, hessienne, rayon, tolerance=1e-6):
    pas = np.zeros_like(gradient, dtype=float)
    residu, direction = gradient, -gradient
    arret = tolerance * np.linalg.norm(gradient)

    def sur_le_bord():
        u = direction / np.linalg.norm(direction)
        proj = pas @ u
        ecart = np.sqrt(proj ** 2 + rayon ** 2 - pas @ pas)
        return pas + (ecart - proj) * u, pas - (ecart + proj) * u

    def m(z):
        return (gradient + hessienne @ z / 2) @ z

    for _ in gradient:
        if np.linalg.norm(residu) <= arret:
            break
        image = hessienne @ direction
        if image @ direction <= 0:
            devant, derriere = sur_le_bord()
            return devant if m(devant) <= m(derriere) else derriere
        alpha = residu @ residu / (image @ direction)
        if np.linalg.norm(pas + alpha * direction) >= rayon:
            return sur_le_bord()[0]
        pas = pas + alpha * direction
        suivant = residu + alpha * image
        direction = suivant @ suivant / (residu @ residu) * direction - suivant
        residu = suivant
    return pas


def ajuste_rayon(ratio, longueur_pas, rayon):
    if ratio < 0.1:
        facteur = 0.25
    elif ratio < 0.75:
        facteur = 0.9
    else:
        facteur = 2.5 if longueur_pas > 0.95 * rayon else 1
    return facteur * rayon


def optimise(f, grad_f, hess_f, depart, rayon, sous_probleme=gradient_conjugue_tronque,
             tolerance=1e-7, iterations=1000):
    courant = np.asarray(depart, dtype=float)
    trajectoire, ratios = [courant], []
    for _ in range(iterations):
        g = grad_f(courant)
        if np.linalg.norm(g) <= tolerance:
            break
        H = hess_f(courant)
        pas = sous_probleme(g, H, rayon)
        prevu = -g @ pas + 0.5 * pas @ H @ pas
        ratios.append((f(courant) - f(courant + pas)) / prevu)
        if ratios[-1] >= 0.1:
            courant = courant + pas
        trajectoire.append(courant)
        rayon = ajuste_rayon(ratios[-1], np.linalg.norm(pas), rayon)
    return Resultat(trajectoire, ratios, bool(np.linalg.norm(grad_f(courant)) <= tolerance))
