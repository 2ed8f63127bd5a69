import numpy as np
import matplotlib.pyplot as plt

tau = (np.sqrt(5)-1)/2
compteur = 0

def phi(s):
    global compteur
    compteur += 1
    return np.exp(s)-3*s

def rosen(x): return 100*(x[1]-x[0]**2)**2+(1-x[0])**2
def drosen(x): return np.array([-400*x[0]*(x[1]-x[0]**2)-2*(1-x[0]), 200*(x[1]-x[0]**2)])

# 1 ------------------------------------------------
def trichotomie(phi, a, b, tol):
    # vu en TD, sert de comparaison
    while b-a > tol:
        u, v = a+(b-a)/3, b-(b-a)/3
        if phi(u) < phi(v): b = v
        else: a = u
    return a, b

def doree_brouillon(phi, a, b, tol):
    # 2 évaluations par tour, le prof a dit non
    while b-a > tol:
        u, v = b-tau*(b-a), a+tau*(b-a)
        if phi(u) < phi(v): b = v
        else: a = u
    return a, b

def doree(phi, a, b, tol):
    u, v = b-tau*(b-a), a+tau*(b-a)
    pu, pv = phi(u), phi(v)
    while b-a > tol:
        if pu < pv:
            b, v, pv = v, u, pu
            u = b-tau*(b-a)
            pu = phi(u)
        else:
            a, u, pu = u, v, pv
            v = a+tau*(b-a)
            pv = phi(v)
    return a, b

# 2 ------------------------------------------------
def parab(phi, a, b, c, tol, nmax):
    fa, fb, fc = phi(a), phi(b), phi(c)
    for k in range(nmax):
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
        else: c = u
    return b

# 3 ------------------------------------------------
def W1(f, df, x, d, s, c1):
    return f(x+s*d) <= f(x)+c1*s*np.dot(df(x), d)

def W2(f, df, x, d, s, c2):
    return np.dot(df(x+s*d), d) >= c2*np.dot(df(x), d)

def conditions(f, df, x, d, s, c1, c2):
    return W1(f, df, x, d, s, c1), W2(f, df, x, d, s, c2)

# 4 ------------------------------------------------
def rebroussement(f, df, x, d, s0=1., rho=.5, c1=1e-4):
    if np.dot(df(x), d) >= 0:
        raise ValueError("d ne descend pas")
    s = s0
    while not W1(f, df, x, d, s, c1):
        s *= rho
    return s

# 5 ------------------------------------------------
def wolfe(f, df, x, d, s0=1., c1=1e-4, c2=.9):
    g, dr, s = 0, np.inf, s0
    while True:
        ok1, ok2 = conditions(f, df, x, d, s, c1, c2)
        if ok1 and ok2: return s
        if not ok1: dr = s
        else: g = s
        s = 2*s if dr == np.inf else (g+dr)/2

# 6 ------------------------------------------------
def descente(f, df, x, recherche, n):
    for i in range(n):
        d = -df(x)
        x = x+recherche(f, df, x, d)*d
    return x

def courbe(methode):
    global compteur
    N, E = [], []
    for t in [1e-1, 1e-3, 1e-5]:
        compteur = 0
        E.append(abs(np.mean(methode(phi, 0, 3, t))-np.log(3)))
        N.append(compteur)
    plt.semilogy(N, E, 'o-', label=methode.__name__)

for m in (trichotomie, doree_brouillon, doree): courbe(m)
plt.legend(); plt.show()
print(parab(phi, 0, 1, 3, 1e-6, 30))
for r in (rebroussement, wolfe):
    print(descente(rosen, drosen, np.array([-1.2, 1]), r, 15))
