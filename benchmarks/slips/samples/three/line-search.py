from math import sqrt, inf
import numpy as np

TAU = (sqrt(5) - 1) / 2


def golden_section(phi, a, b, tol=1e-8):
    if b - a <= tol:
        return a, b
    u = b - TAU * (b - a)
    v = a + TAU * (b - a)
    fu, fv = phi(u), phi(v)
    while b - a > tol:
        if fu < fv:
            b = v
            v = u
            fv = fu
            u = b - TAU * (b - a)
            fu = phi(u)
        else:
            a = u
            u = v
            fu = fv
            v = a + TAU * (b - a)
            fv = phi(v)
    return a, b


def parabolic_search(phi, a, b, c, tol=1e-8, max_iter=100):
    fa, fb, fc = phi(a), phi(b), phi(c)
    n = 0
    while n < max_iter:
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
        elif u < b:
            a, fa = u, fu
        else:
            c, fc = u, fu
        n += 1
    return b


def wolfe_conditions(f, grad, x, d, sigma, c1=1e-4, c2=0.9):
    pente0 = np.dot(grad(x), d)
    y = x + sigma * d
    w1 = f(y) <= f(x) + c1 * sigma * pente0
    w2 = np.dot(grad(y), d) >= c2 * pente0
    return bool(w1), bool(w2)


def backtracking(f, grad, x, d, sigma0=1.0, rho=0.5, c1=1e-4):
    pente0 = np.dot(grad(x), d)
    if pente0 >= 0:
        raise ValueError("d n'est pas une direction de descente")
    f0 = f(x)
    sigma = sigma0
    # le "not" sert à refuser aussi les nan
    while not f(x + sigma * d) <= f0 + c1 * sigma * pente0:
        sigma *= rho
    return sigma


def wolfe_search(f, grad, x, d, sigma0=1.0, c1=1e-4, c2=0.9):
    bas, haut = 0.0, inf
    sigma = sigma0
    for _ in range(200):
        w1, w2 = wolfe_conditions(f, grad, x, d, sigma, c1, c2)
        if w1 and w2:
            break
        if not w1:
            haut = sigma
        else:
            bas = sigma
        if haut == inf:
            sigma = 2 * sigma
        else:
            sigma = (bas + haut) / 2
    return sigma
