# Recherche linéaire -- TP4. On a gardé le gradient du TP3 pour comparer.
import numpy as np
import matplotlib.pyplot as plt

def gradient_fixe(f, df, x0, alpha, eps, nmax):
    x = np.array(x0, float)
    for n in range(nmax):
        dx = alpha*df(x); x = x - dx
        if np.linalg.norm(dx) <= eps: return x, n+1, True
    return x, nmax, False

def trichotomie(phi, a, b, tol):
    # pour comparer : 2 évaluations par tour
    while b-a > tol:
        u, v = a+(b-a)/3, b-(b-a)/3
        if phi(u) < phi(v): b = v
        else: a = u
    return a, b

def doree(phi, a, b, tol):
    t = (5**.5-1)/2
    u, v = b-t*(b-a), a+t*(b-a)
    fu, fv = phi(u), phi(v)
    while b-a > tol:
        if fu < fv:
            b, v, fv = v, u, fu
            u = b-t*(b-a); fu = phi(u)
        else:
            a, u, fu = u, v, fv
            v = a+t*(b-a); fv = phi(v)
    return a, b

def parabole(phi, a, b, c, tol, nmax):
    fa, fb, fc = phi(a), phi(b), phi(c)
    for _ in range(nmax):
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

def W1(f, df, x, d, s, c1):
    return f(x+s*d) <= f(x)+c1*s*(df(x)@d)
def W2(f, df, x, d, s, c2):
    return df(x+s*d)@d >= c2*(df(x)@d)
def teste(f, df, x, d, s, c1, c2):
    return W1(f, df, x, d, s, c1), W2(f, df, x, d, s, c2)

def armijo(f, df, x, d, s=1., beta=.5, c=1e-4):
    pente = df(x)@d
    if pente >= 0: raise ValueError("pas une direction de descente")
    f0 = f(x)
    while f(x+s*d) > f0+c*s*pente:
        s *= beta
    return s

def wolfe(f, df, x, d, s=1., c1=1e-4, c2=.9):
    g, dr = 0, np.inf
    while True:
        ok1, ok2 = teste(f, df, x, d, s, c1, c2)
        if ok1 and ok2: return s
        if not ok1: dr = s
        else: g = s
        s = 2*s if dr == np.inf else (g+dr)/2

def descente(f, df, x, regle, n=30):
    for _ in range(n):
        d = -df(x)
        if d@d < 1e-12: break
        x = x+regle(f, df, x, d)*d
    return x

def nb_eval(methode, *args):
    vus = []
    def phi(s):
        vus.append(s); return np.exp(s)-3*s
    methode(phi, *args)
    return vus

for m, args in ((doree, (0, 3, 1e-6)), (trichotomie, (0, 3, 1e-6)), (parabole, (0, 1, 3, 1e-6, 50))):
    plt.semilogy(abs(np.array(nb_eval(m, *args))-np.log(3)))
plt.show()
f = lambda x: x[0]**2+10*x[1]**2
df = lambda x: np.array([2*x[0], 20*x[1]])
x = np.array([1., 1.])
print(descente(f, df, x, armijo), descente(f, df, x, wolfe), gradient_fixe(f, df, x, .05, 1e-6, 30))
