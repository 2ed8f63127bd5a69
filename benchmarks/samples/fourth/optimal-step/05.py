import numpy as np

# ------------------------------------------------ problèmes tests
def laplacien(n):
    return 2*np.eye(n) - np.eye(n, k=1) - np.eye(n, k=-1)
def J(X): return X[0]**2 + 1.5*X[1]**2 - 5*np.sin(2*X[0]+X[1]) + 5*np.sin(X[0]-X[1])  # TP3, non convexe
def f(x): return np.exp(x[0]) + np.exp(-x[0]) + (x[0]-x[1])**2
def gf(x): return np.array([np.exp(x[0]) - np.exp(-x[0]) + 2*(x[0]-x[1]), 2*(x[1]-x[0])])

# ------------------------------------------------ brouillon
def zigzag():
    x, y = 9., 1.
    xs, ys = [x], [y]
    for i in range(10):
        s = (x*x + 81*y*y)/(x*x + 729*y*y)
        x, y = x - s*x, y - 9*s*y
        xs.append(x); ys.append(y)
    return xs, ys

# ------------------------------------------------ Q1
def sigma_quad(A, d):
    return np.vdot(d, d)/np.vdot(A@d, d)

def methode(x0, A, b, Nmax=500, e=1e-7, bavard=False):
    x = np.asarray(x0, float); res = [np.linalg.norm(A@x+b)]; chemin = [x]
    while res[-1] > e and len(res) <= Nmax:
        d = -A@x - b
        x = x + sigma_quad(A, d)*d
        chemin.append(x); res.append(np.linalg.norm(A@x+b))
        if bavard: print(len(res)-1, res[-1])
    return dict(x=x, chemin=chemin, residus=res, ok=res[-1] <= e)

# ------------------------------------------------ Q2
def conditionnement(A):
    return max(np.diag(A))/min(np.diag(A))

def prevision(A, r):
    c = conditionnement(A); rho = (c-1)/(c+1)
    return rho, (1 if c == 1 else int(np.log(r)/np.log(rho**2)) + 1)

# ------------------------------------------------ Q3
def secante(g, x, d):
    # diverge parfois, on ne s'en sert plus
    a, b = 0, 1
    for i in range(5):
        pa, pb = g(x+a*d)@d, g(x+b*d)@d
        if pa == pb: break
        a, b = b, b - pb*(b-a)/(pb-pa)
    return b

def sigma_gen(x, d, g, e=1e-10):
    def p(s): return g(x+s*d)@d
    s = 1e-7
    while p(2*s) < 0: s *= 2
    h, ref = s/2, -p(0)
    s += h
    while abs(p(s)) > e*ref and h > 1e-18*s:
        h /= 2
        s += h if p(s) < 0 else -h
    return s

# ------------------------------------------------ Q4
def methode2(x0, g, Nmax=500, e=1e-7):
    x = np.asarray(x0, float); chemin = []
    while np.linalg.norm(g(x)) > e and len(chemin) < Nmax:
        d = -g(x)
        x = x + sigma_gen(x, d, g)*d
        chemin.append(x)
    return dict(x=x, chemin=chemin, ok=np.linalg.norm(g(x)) <= e)

def tableau():
    for k in (1, 3, 20):
        A = np.diag([1, k])
        print(k, prevision(A, 1e-14), len(methode([k, 1], A, np.zeros(2))["chemin"])-1)

tableau()
print(zigzag()[0][-1], methode(np.zeros(4), laplacien(4), -np.ones(4))["x"])
print(methode2([1, 0], gf, 15, 1e-3)["x"])
