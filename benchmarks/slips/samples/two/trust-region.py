"""Régions de confiance"""
import math
import numpy as np


def longueur(v):
    return math.sqrt(np.dot(v, v))


def cauchy(hessienne, gradient, delta):
    if not gradient.any():
        return 0 * gradient
    gHg = np.dot(hessienne.dot(gradient), gradient)
    t_bord = delta / longueur(gradient)
    if gHg <= 0:
        t = t_bord
    else:
        t = min(np.dot(gradient, gradient) / gHg, t_bord)
    return -t * gradient


def steihaug(hessienne, gradient, delta, eps=1e-6):
    n = len(gradient)
    s = np.zeros(n)
    r = gradient
    p = -gradient
    k = 0
    while k < n and longueur(r) > eps * longueur(gradient):
        q = hessienne.dot(p)
        kappa = np.dot(q, p)
        rr = np.dot(r, r)
        if kappa <= 0 or longueur(s + rr / kappa * p) >= delta:
            pp, sp = np.dot(p, p), np.dot(s, p)
            disc = sp**2 + pp * (delta**2 - np.dot(s, s))
            avant = s + (-sp + math.sqrt(disc)) / pp * p
            if kappa > 0:
                return avant
            arriere = s + (-sp - math.sqrt(disc)) / pp * p
            return min(avant, arriere, key=lambda v: np.dot(gradient + 0.5 * hessienne.dot(v), v))
        alpha = rr / kappa
        s = s + alpha * p
        r = r + alpha * q
        p = -r + np.dot(r, r) / rr * p
        k += 1
    return s


def maj_delta(rapport, norme_pas, delta):
    if rapport < 0.1:
        delta = 0.25 * delta
    elif rapport < 0.75:
        delta = 0.8 * delta
    elif norme_pas >= 0.99 * delta:
        delta = 2.5 * delta
    return delta


def algo_confiance(x_init, delta, f, df, d2f, n_iter=200, eps=1e-6):
    x = np.array(x_init, dtype=float)
    points, rapports = [x], []
    for k in range(n_iter):
        gk = df(x)
        if longueur(gk) <= eps:
            break
        Hk = d2f(x)
        s = steihaug(Hk, gk, delta)
        prevu = -np.dot(gk, s) - 0.5 * np.dot(Hk.dot(s), s)
        obtenu = f(x) - f(x + s)
        rapport = obtenu / prevu
        if rapport >= 0.1:
            x = x + s
        delta = maj_delta(rapport, longueur(s), delta)
        points.append(x)
        rapports.append(rapport)
    a_converge = longueur(df(x)) <= eps
    return a_converge, np.array(points), rapports
