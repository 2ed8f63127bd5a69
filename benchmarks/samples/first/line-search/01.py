# TP recherche linéaire  (Chloé Aubert - Mehdi Saïdi)
import math
import numpy as np

TAU = (math.sqrt(5) - 1) / 2


def section_doree(phi, a, b, tol=1e-8):
    u, v = b - TAU * (b - a), a + TAU * (b - a)
    fu, fv = phi(u), phi(v)
    while b - a > tol:
        if fu < fv:
            b, v, fv = v, u, fu
            u = b - TAU * (b - a)
            fu = phi(u)
        else:
            a, u, fu = u, v, fv
            v = a + TAU * (b - a)
            fv = phi(v)
    return a, b


def parabolique(phi, a, b, c, tol=1e-8, nmax=100):
    fa, fb, fc = phi(a), phi(b), phi(c)
    for _ in range(nmax):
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
                a = b
            b, fb = u, fu
        elif u < b:
            a, fa = u, fu
        else:
            c, fc = u, fu
    return b


def conditions_wolfe(f, grad, x, d, sigma, c1=1e-4, c2=0.9):
    pente = np.dot(grad(x), d)
    w1 = f(x + sigma * d) <= f(x) + c1 * sigma * pente
    w2 = np.dot(grad(x + sigma * d), d) >= c2 * pente
    return w1, w2


def rebroussement(f, grad, x, d, sigma0=1.0, rho=0.5, c1=1e-4):
    pente = np.dot(grad(x), d)
    if pente >= 0:
        raise ValueError("d n'est pas une direction de descente")
    f0, sigma = f(x), sigma0
    while not f(x + sigma * d) <= f0 + c1 * sigma * pente:
        sigma *= rho
    return sigma


def pas_wolfe(f, grad, x, d, sigma0=1.0, c1=1e-4, c2=0.9):
    bas, haut, sigma = 0.0, math.inf, sigma0
    while True:
        w1, w2 = conditions_wolfe(f, grad, x, d, sigma, c1, c2)
        if w1 and w2:
            return sigma
        if not w1:
            haut = sigma
        else:
            bas = sigma
        sigma = 2 * sigma if haut == math.inf else (bas + haut) / 2


if __name__ == "__main__":
    phi = lambda s: math.exp(s) - 3 * s
    print(section_doree(phi, 0, 3), parabolique(phi, 0, 1, 3), math.log(3))
    f = lambda x: x[0] ** 2 + 10 * x[1] ** 2
    g = lambda x: np.array([2 * x[0], 20 * x[1]])
    x = np.array([1.0, 1.0])
    print(rebroussement(f, g, x, -g(x)), pas_wolfe(f, g, x, -g(x), 1e-5))
