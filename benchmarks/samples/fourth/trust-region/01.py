# Régions de confiance
import numpy as np
import matplotlib.pyplot as plt
N = np.linalg.norm

def f(x): return 100*(x[1]-x[0]**2)**2+(1-x[0])**2
def df(x): return np.array([-400*x[0]*(x[1]-x[0]**2)-2*(1-x[0]), 200*(x[1]-x[0]**2)])
def d2f(x): return np.array([[2-400*x[1]+1200*x[0]**2, -400*x[0]], [-400*x[0], 200]])

def gc(A, b, tol=1e-10):
    # celui du TP6, base pour Steihaug
    x = 0*b; r = -b; p = b
    while N(r) > tol:
        a = r@r/(p@A@p); x = x+a*p; r2 = r+a*A@p
        p = -r2+r2@r2/(r@r)*p; r = r2
    return x

def m(g, H, s): return g@s+s@H@s/2

def cauchy(g, H, D):
    if N(g) == 0: return np.zeros(len(g))
    t = D/N(g)
    if g@H@g > 0: t = min(t, g@g/(g@H@g))
    return -t*g

def newton_coupe(g, H, D):
    # idée perso : Newton ramené dans la boule (faux si H indéfinie)
    s = -np.linalg.solve(H, g)
    return s*min(1, D/N(s))

def bord(s, p, D):
    a, b, c = p@p, s@p, s@s-D*D
    return s+(-b+np.sqrt(b*b-a*c))/a*p

def steihaug(g, H, D, tol=1e-8):
    s = np.zeros(len(g)); r = g; p = -g
    for i in range(len(g)):
        if N(r) <= tol*N(g): break
        k = p@H@p
        if k <= 0: return bord(s, p, D)
        a = r@r/k
        if N(s+a*p) >= D: return bord(s, p, D)
        s = s+a*p; r2 = r+a*(H@p)
        p = -r2+r2@r2/(r@r)*p; r = r2
    return s

def rayon(D, rho, ns):
    if rho < .1: return D/4
    if rho >= .75 and ns >= .99*D: return 2*D
    return D

def RC(f, df, d2f, x0, D, tol, nmax, sous_pb=steihaug):
    x = np.array(x0, float); X = [x]; rhos = []
    while N(df(x)) > tol and len(rhos) < nmax:
        g, H = df(x), d2f(x)
        s = sous_pb(g, H, D)
        rho = (f(x+s)-f(x))/m(g, H, s)
        if rho >= .1: x = x+s
        D = rayon(D, rho, N(s))
        X.append(x); rhos.append(rho)
    return np.array(X), rhos, N(df(x)) <= tol

def compare(nmax):
    for sp in (cauchy, newton_coupe, steihaug):
        X, rhos, ok = RC(f, df, d2f, [-1.2, 1], 1, 1e-6, nmax, sp)
        print(sp.__name__, len(rhos), ok, "refus :", sum(r < .1 for r in rhos))
    return rhos

def effet_rayon():
    return {D: len(RC(f, df, d2f, [-1.2, 1], D, 1e-6, 100)[1]) for D in (.01, 1, 100)}

plt.plot(compare(100), "o"); plt.axhline(.1); plt.show()
print(effet_rayon())
