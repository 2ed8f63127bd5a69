# Recherche linéaire - version du jeudi soir
import numpy as np
from math import sqrt, exp, log
OR = (sqrt(5)-1)/2

def trichotomie(phi, a, b, tol):
    # vu en TD, 2 évaluations par tour
    while b-a > tol:
        u, v = a+(b-a)/3, b-(b-a)/3
        if phi(u) < phi(v): b = v
        else: a = u
    return a, b

def doree_old(phi, a, b, tol):
    while b-a > tol:
        u, v = b-OR*(b-a), a+OR*(b-a)
        if phi(u) < phi(v): b = v
        else: a = u
    return a, b

def doree(phi, a, b, tol):
    u, v = b-OR*(b-a), a+OR*(b-a)
    fu, fv = phi(u), phi(v)
    while b-a > tol:
        if fu < fv:
            b, v, fv = v, u, fu
            u = b-OR*(b-a); fu = phi(u)
        else:
            a, u, fu = u, v, fv
            v = a+OR*(b-a); fv = phi(v)
    return a, b

def parabole(phi, a, b, c, tol, N):
    fa, fb, fc = phi(a), phi(b), phi(c)
    for _ in range(N):
        p, q = (b-a)*(fb-fc), (b-c)*(fb-fa)
        if p == q: break
        u = b-((b-a)*p-(b-c)*q)/(2*(p-q))
        if abs(u-b) <= tol: break
        fu = phi(u)
        if fu < fb:
            if u < b: c, fc = b, fb
            else: a, fa = b, fb
            b, fb = u, fu
        elif u < b: a, fa = u, fu
        else: c, fc = u, fu
    return b

def test_wolfe(f, g, x, d, s, c1=1e-4, c2=.9):
    p0 = g(x)@d
    return f(x+s*d) <= f(x)+c1*s*p0, g(x+s*d)@d >= c2*p0

def rebroussement(f, g, x, d, s=1., rho=.5, c1=1e-4):
    f0, p0 = f(x), g(x)@d
    if p0 >= 0: raise ValueError("pas une direction de descente")
    while not f(x+s*d) <= f0+c1*s*p0:
        s *= rho
    return s

def pas_wolfe(f, g, x, d, s=1., c1=1e-4, c2=.9):
    bas, haut = 0, np.inf
    while True:
        w1, w2 = test_wolfe(f, g, x, d, s, c1, c2)
        if w1 and w2: return s
        if w1: bas = s
        else: haut = s
        s = 2*s if haut == np.inf else (bas+haut)/2

# ---- études ----
class Compteur:
    def __init__(self, f): self.f, self.n = f, 0
    def __call__(self, x):
        self.n += 1
        return self.f(x)

def erreur_evals(methode, tol):
    phi = Compteur(lambda s: exp(s)-3*s)
    a, b = methode(phi, 0, 3, tol)
    return phi.n, abs((a+b)/2-log(3))

def pas_admissibles(f, g, x, d, c1, c2):
    S = [s for s in np.linspace(.01, 1, 50) if all(test_wolfe(f, g, x, d, s, c1, c2))]
    return min(S), max(S)

def gradient(f, g, x, regle, eps=1e-4, nmax=50):   # TP précédent
    for k in range(nmax):
        if np.linalg.norm(g(x)) <= eps: break
        x = x-regle(f, g, x, -g(x))*g(x)
    return x, k

for m in trichotomie, doree_old, doree:
    print(m.__name__, erreur_evals(m, 1e-5))
print(parabole(lambda s: exp(s)-3*s, 0, 1, 3, 1e-6, 40))
f = lambda x: x[0]**2+4*x[1]**2
g = lambda x: np.array([2*x[0], 8*x[1]])
x = np.ones(2)
print(pas_admissibles(f, g, x, -g(x), .1, .7), gradient(f, g, x, rebroussement), gradient(f, g, x, pas_wolfe))
