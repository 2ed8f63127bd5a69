from math import sqrt

import numpy as np


def golden_section(phi, a, b, tol=1e-6):
    r = 2 / (1 + sqrt(5))
    u, v, fu, fv = a + r * r * (b - a), a + r * (b - a), None, None
    while not b - a <= tol:
        fu = phi(u) if fu is None else fu
        fv = phi(v) if fv is None else fv
        if fu > fv:
            a, u, fu, v, fv = u, v, fv, u + r * (b - u), None
        else:
            b, v, fv, u, fu = v, u, fu, v - r * (v - a), None
    return [a, b]


def parabolic_search(phi, a, b, c, tol=1e-6, max_iter=100):
    points = [(t, phi(t)) for t in (a, b, c)]
    n = 0
    while n < max_iter:
        (a, fa), (b, fb), (c, fc) = points
        pente = (fb - fa) / (b - a)
        courbure = ((fc - fb) / (c - b) - pente) / (c - a)
        if courbure == 0:
            break
        u = (a + b) / 2 - pente / (2 * courbure)
        fu = phi(u)
        if abs(u - b) < tol:
            break
        points = sorted(points + [(u, fu)])
        points = points[:3] if points[1][1] <= points[2][1] else points[1:]
        n += 1
    return points[1][0]


def wolfe_conditions(f, grad, x, d, sigma, c1=1e-4, c2=0.9):
    y = x + sigma * d
    return f(y) - f(x) <= c1 * sigma * np.dot(grad(x), d), np.dot(grad(y), d) >= c2 * np.dot(grad(x), d)


def backtracking(f, grad, x, d, sigma0=1.0, rho=0.5, c1=1e-4):
    if not np.dot(grad(x), d) < 0:
        raise ValueError("pas une direction de descente")
    for k in range(101):
        if wolfe_conditions(f, grad, x, d, sigma0 * rho**k, c1)[0]:
            return sigma0 * rho**k


def wolfe_search(f, grad, x, d, sigma0=1.0, c1=1e-4, c2=0.9):
    bas, haut, s = 0, None, sigma0
    for _ in range(100):
        w1, w2 = wolfe_conditions(f, grad, x, d, s, c1, c2)
        if w1 and w2:
            break
        bas, haut = (s, haut) if w1 else (bas, s)
        s = 10 * s if haut is None else 0.5 * (bas + haut)
    return s
