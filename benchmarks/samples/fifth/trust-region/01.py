# Régions de confiance
import numpy as np
from numpy.linalg import norm

def m(g, H, s):
    return g@s + .5*s@H@s

def cauchy(g, H, D):
    if norm(g) == 0:
        return np.zeros(len(g))
    t = D/norm(g)
    if g@H@g > 0:
        t = min(t, g@g/(g@H@g))
    return -t*g

def bord(s, p, D):
    a, b, c = p@p, s@p, s@s - D*D
    rac = np.sqrt(b*b - a*c)
    return s + (-b-rac)/a*p, s + (-b+rac)/a*p

def gc(A, b, tol=1e-10):
    # TP gradient conjugué, point de départ de steihaug
    x = np.zeros(len(b)); r = -b; d = b
    for _ in range(5*len(b)):
        if norm(r) <= tol: break
        a = r@r/(d@A@d); x = x + a*d; r2 = r + a*A@d
        d = -r2 + r2@r2/(r@r)*d; r = r2
    return x

def dogleg(g, H, D):
    # vu dans Nocedal, seulement si H > 0
    if np.linalg.eigvalsh(H)[0] <= 0: return cauchy(g, H, D)
    sN, sC = gc(H, -g), cauchy(g, H, D)
    if norm(sN) <= D: return sN
    if norm(sC) >= .999*D: return sC
    return bord(sC, sN-sC, D)[1]

def steihaug(g, H, D, tol=1e-8):
    s, r, p = np.zeros(len(g)), g, -g
    for _ in g:
        if norm(r) <= tol*norm(g): break
        k = p@H@p
        if k <= 0:
            return min(bord(s, p, D), key=lambda z: m(g, H, z))
        a = r@r/k
        if norm(s + a*p) >= D:
            return bord(s, p, D)[1]
        s = s + a*p; r2 = r + a*(H@p)
        p = -r2 + r2@r2/(r@r)*p; r = r2
    return s

def rayon_v1(D, rho):
    return D/2 if rho < .25 else 2*D

def rayon(D, rho, ns):
    if rho < .1: return D/4
    if rho >= .75 and ns >= .99*D: return 2*D
    return D

def RC(f, df, d2f, x0, D, tol, N, sous_pb=steihaug):
    x = np.array(x0, float); X, rhos = [x], []
    while norm(df(x)) > tol and len(rhos) < N:
        g, H = df(x), d2f(x)
        s = sous_pb(g, H, D)
        rhos.append((f(x+s) - f(x))/m(g, H, s))
        if rhos[-1] >= .1: x = x + s
        D = rayon(D, rhos[-1], norm(s))
        X.append(x)
    return np.array(X), rhos, norm(df(x)) <= tol

def f(x): return 100*(x[1]-x[0]**2)**2 + (1-x[0])**2
def df(x): return np.array([-400*x[0]*(x[1]-x[0]**2) - 2*(1-x[0]), 200*(x[1]-x[0]**2)])
def d2f(x): return np.array([[1200*x[0]**2 - 400*x[1] + 2, -400*x[0]], [-400*x[0], 200]])

def refus(rhos):
    return [k for k, r in enumerate(rhos) if r < .1]

def compare(N):
    for sp in cauchy, dogleg, steihaug:
        X, rhos, ok = RC(f, df, d2f, [-1.2, 1], 1, 1e-6, N, sp)
        print(sp.__name__, len(rhos), ok, refus(rhos))

def effet_rayon(x0, rayons):
    return [len(RC(f, df, d2f, x0, D, 1e-6, 60)[1]) for D in rayons]

compare(60)   # mettre 50000 pour Cauchy
print(effet_rayon([-1.2, 1], [.01, 10]))
