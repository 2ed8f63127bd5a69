import numpy as np
DELTA_MAX = 100

def point_de_cauchy(delta, gradient, hessienne):
    n = np.linalg.norm(gradient)
    if n == 0:
        return 0 * gradient
    u = gradient / n
    courbure = u.dot(hessienne.dot(u))
    return -u * (delta if courbure <= 0 else min(delta, n / courbure))

def gc_tronque(delta, gradient, hessienne, eps=1e-6):
    s = 0 * gradient
    r = gradient.copy()
    p = -r
    for j in range(len(s)):
        if np.linalg.norm(r) <= eps * np.linalg.norm(gradient):
            return s
        kappa = p.dot(hessienne.dot(p))
        if kappa <= 0 or np.linalg.norm(s + r.dot(r) / kappa * p) >= delta:
            return s + max(np.roots([p.dot(p), 2 * s.dot(p), s.dot(s) - delta**2]).real) * p
        rr = r.dot(r)
        s += rr / kappa * p
        r += rr / kappa * hessienne.dot(p)
        p = -r + r.dot(r) / rr * p
    return s

def nouveau_delta(rho, delta, longueur):
    if rho < 0.1:
        return 0.5 * delta
    elif rho < 0.75 or longueur < 0.99 * delta:
        return delta
    return min(2 * delta, DELTA_MAX)

def confiance(f, grad, hess, x, delta=1.0, itmax=200, eps=1e-6):
    k = 0
    while k < itmax and np.linalg.norm(grad(x)) > eps:
        s = gc_tronque(delta, 1.0 * grad(x), hess(x))
        prevu = -grad(x).dot(s) - s.dot(hess(x).dot(s)) / 2
        rho = (f(x) - f(x + s)) / prevu
        x = x + s if rho >= 0.1 else x
        delta = nouveau_delta(rho, delta, np.linalg.norm(s))
        k += 1
    return x, k
