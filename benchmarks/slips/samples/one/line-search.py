import math
import numpy as np


def section_doree(phi, a, b, tol):
    tau = (math.sqrt(5) - 1) / 2
    u = b - tau * (b - a)
    v = a + tau * (b - a)
    fu = phi(u)
    fv = phi(v)
    while b - a > tol:
        if fu < fv:
            b = v
            v = u
            fv = fu
            u = b - tau * (b - a)
            fu = phi(u)
        else:
            a = u
            u = v
            fu = fv
            v = a + tau * (b - a)
            fv = phi(v)
    return a, b


def recherche_parabolique(phi, a, b, c, tol, max_iter):
    fa, fb, fc = phi(a), phi(b), phi(c)
    for i in range(max_iter):
        p = (b - a) * (fb - fc)
        q = (b - c) * (fb - fa)
        if p == q:
            break
        u = b - ((b - a) * p - (b - c) * q) / (2 * (p - q))
        if abs(u - b) <= tol:
            break
        fu = phi(u)
        if fu < fb:
            if u < b:
                c, fc = b, fb
            else:
                a, fa = b, fb
            b, fb = u, fu
        else:
            if u < b:
                a, fa = u, fu
            else:
                c, fc = u, fu
    return b


def conditions_wolfe(f, grad, x, d, sigma, c1, c2):
    pente0 = np.dot(grad(x), d)
    pente = np.dot(grad(x + sigma * d), d)
    w1 = f(x + sigma * d) <= f(x) + c1 * sigma * pente0
    w2 = pente >= c2 * pente0
    return bool(w1), bool(w2)


def rebroussement(f, grad, x, d, sigma0=1.0, rho=0.5, c1=1e-4):
    pente0 = np.dot(grad(x), d)
    if pente0 >= 0:
        raise ValueError("d n'est pas une direction de descente")
    f0 = f(x)
    sigma = sigma0
    while not f(x + sigma * d) <= f0 + c1 * sigma * pente0:
        sigma = rho * sigma
    return sigma


def pas_de_wolfe(f, grad, x, d, sigma0=1.0, c1=1e-4, c2=0.9):
    bas = 0
    haut = math.inf
    sigma = sigma0
    for i in range(200):
        w1, w2 = conditions_wolfe(f, grad, x, d, sigma, c1, c2)
        if w1 and w2:
            break
        if not w1:
            haut = sigma
        else:
            bas = sigma
        if haut == math.inf:
            sigma = 2 * sigma
        else:
            sigma = (bas + haut) / 2
    return sigma
