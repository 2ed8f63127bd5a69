import numpy as np
from numpy.linalg import norm

def modele(g, H, s):
    return g@s + s@H@s/2

def cauchy(g, H, delta):
    if not g.any():
        return np.zeros(len(g))
    t = delta/norm(g)
    if g@H@g > 0:
        t = min(t, g@g/(g@H@g))
    return -t*g

def steihaug(g, H, delta, tol=1e-8):
    s, r, p = 0*g, g, -g
    for _ in g:
        if norm(r) <= tol*norm(g):
            break
        k = p@H@p
        rac = np.sqrt((s@p)**2 + p@p*(delta**2 - s@s))
        plus, moins = s + (rac - s@p)/(p@p)*p, s - (rac + s@p)/(p@p)*p
        if k <= 0:
            return min(plus, moins, key=lambda v: modele(g, H, v))
        a = r@r/k
        if norm(s + a*p) >= delta:
            return plus
        s, rp = s + a*p, r + a*H@p
        p, r = -rp + (rp@rp)/(r@r)*p, rp
    return s

def nouveau_rayon(delta, rho, ns):
    if rho < 0.1: return delta/4
    if rho >= 0.75 and ns >= 0.99*delta: return 2*delta
    return delta

def region_confiance(f, df, d2f, x0, delta=1., tol=1e-6, nmax=200):
    x = np.array(x0, float)
    chemin, rhos = [x], []
    while norm(df(x)) > tol and len(rhos) < nmax:
        g, H = df(x), d2f(x)
        s = steihaug(g, H, delta)
        rhos.append((f(x+s) - f(x))/modele(g, H, s))
        if rhos[-1] >= 0.1:
            x = x + s
        delta = nouveau_rayon(delta, rhos[-1], norm(s))
        chemin.append(x)
    return chemin, rhos, norm(df(x)) <= tol

print(cauchy(np.array([1., 1.]), np.diag([1., -3.]), 2))
