import numpy as np


def golden_section(phi, a, b, tol=1e-6):
    tau = (np.sqrt(5) - 1) / 2
    u, v = b - tau * (b - a), a + tau * (b - a)
    fu, fv = phi(u), phi(v)
    while b - a > 2 * tol:  # BUG: stops on the half-length, so the interval may exceed tol
        if fu < fv:
            b, v, fv = v, u, fu
            u = b - tau * (b - a)
            fu = phi(u)
        else:
            a, u, fu = u, v, fv
            v = a + tau * (b - a)
            fv = phi(v)
    return a, b


def parabolic_search(phi, a, b, c, tol=1e-6, max_iter=100):
    fa, fb, fc = phi(a), phi(b), phi(c)
    for _ in range(max_iter):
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
            c = u  # BUG: fc keeps the value of the old bound
    return b


def wolfe_conditions(f, grad, x, d, sigma, c1=1e-4, c2=0.9):
    pente = grad(x) @ d
    w1 = f(x + sigma * d) <= f(x) + c1 * sigma * pente
    w2 = abs(grad(x + sigma * d) @ d) <= -c2 * pente  # BUG: strong Wolfe condition instead of (W2)
    return w1, w2


def backtracking(f, grad, x, d, sigma0=1.0, rho=0.5, c1=1e-4):
    pente = grad(x) @ d
    if pente >= 0:
        raise ValueError("d n'est pas une direction de descente")
    sigma = sigma0
    while f(x + sigma * d) > f(x) + c1 * sigma * pente:  # BUG: a nan value is accepted
        sigma *= rho
    return sigma


def wolfe_search(f, grad, x, d, sigma0=1.0, c1=1e-4, c2=0.9):
    bas, haut, sigma = 0, np.inf, sigma0
    while True:
        w1 = f(x + sigma * d) <= f(x) + c1 * sigma * (grad(x) @ d)
        w2 = grad(x + sigma * d) @ d >= 0.9 * (grad(x) @ d)  # BUG: c2 is ignored
        if not w1:
            haut = sigma
        elif not w2:
            bas = sigma
        else:
            return sigma
        sigma = 2 * sigma if haut == np.inf else (bas + haut) / 2
