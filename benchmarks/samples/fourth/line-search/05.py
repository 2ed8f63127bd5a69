# -*- coding: utf-8 -*-
import numpy as np
historique = []

class Compteur:
    def __init__(self, f): self.f, self.n = f, 0
    def __call__(self, x):
        self.n += 1
        return self.f(x)

def banane(x): return (1-x[0])**2 + 100*(x[1]-x[0]**2)**2
def dbanane(x): return np.array([2*(x[0]-1) - 400*x[0]*(x[1]-x[0]**2), 200*(x[1]-x[0]**2)])

def balayage(phi, a, b, n=50):
    s = np.linspace(a, b, n)
    return s[np.argmin([phi(t) for t in s])]

def sect(phi, a, b, tol):
    tau = 0.618
    c = b - tau*(b-a); d = a + tau*(b-a); pc = phi(c); pd = phi(d)
    while b-a > tol:
        historique.append(b-a)
        if pc < pd:
            b = d; d = c; pd = pc; c = b - tau*(b-a); pc = phi(c)
        else:
            a = c; c = d; pc = pd; d = a + tau*(b-a); pd = phi(d)
    return a, b

"""
def parab(phi, a, b, c):
    P = np.polyfit([a, b, c], ...
    à finir avec Inès
"""

def restriction(f, grad, x, d):
    return (lambda s: f(x+s*d)), (lambda s: float(grad(x+s*d) @ d))

def cond(f, grad, x, d, t, c1=1e-4, c2=0.9):
    phi, dphi = restriction(f, grad, x, d)
    return {"W1": phi(t) <= phi(0) + c1*t*dphi(0), "W2": dphi(t) >= c2*dphi(0)}

def bt_old(f, x, d):
    t = 1
    while f(x+t*d) > f(x): t /= 2
    return t

def bt(f, grad, x, d, t0=1.0, c1=1e-4, rho=0.5):
    phi, dphi = restriction(f, grad, x, d)
    p0, dp0 = phi(0), dphi(0)
    if dp0 >= 0: raise ValueError("phi'(0) = %g" % dp0)
    t = t0
    for k in range(500):
        v = phi(t)
        if np.isfinite(v) and v <= p0 + c1*t*dp0: return t, k
        t *= rho
    raise RuntimeError("trop de réductions")

def rl(f, grad, x, d, t0=1.0, c1=1e-4, c2=0.9):
    phi, dphi = restriction(f, grad, x, d)
    p0, dp0 = phi(0), dphi(0)
    tg, td, t = 0, 0, t0      # td = 0 veut dire infini
    while 1:
        if phi(t) > p0 + c1*t*dp0: td = t
        elif dphi(t) < c2*dp0: tg = t
        else: return t
        t = (tg+td)/2 if td else 10*t

def ensemble_wolfe(x, d, c1, c2):
    bons = [t for t in np.linspace(1e-5, 2e-3, 40) if all(cond(banane, dbanane, x, d, t, c1, c2).values())]
    return (bons[0], bons[-1]) if bons else None

x = np.array([-1.2, 1.]); d = -dbanane(x)
for c1, c2 in [(.1, .9), (.4, .9), (.1, .3)]:
    print(c1, c2, ensemble_wolfe(x, d, c1, c2))   # l'intervalle rétrécit
for m in (bt, rl):
    F = Compteur(banane); print(m(F, dbanane, x, d), F.n, "appels")
phi = lambda s: np.exp(s)-3*s
print(sect(phi, 0, 3, 1e-3), balayage(phi, 0, 3))
