"""TP3 - version 4 (la bonne)"""
import numpy as np
norme = np.linalg.norm
EPS = 1e-6
NMAX = 500

def rosen(x): return 100*(x[1]-x[0]**2)**2 + (1-x[0])**2
def grad_rosen(x): return np.array([-400*x[0]*(x[1]-x[0]**2) - 2*(1-x[0]), 200*(x[1]-x[0]**2)])

def fonction(x):
    return x[0]**2 + 3/2*x[1]**2 - 5*(np.sin(2*x[0]+x[1]) - np.sin(x[0]-x[1]))

def gradient(x):
    return np.array([2*x[0] - 5*np.cos(2*x[0]+x[1]) + 5*np.cos(x[0]-x[1]),
                     3*x[1] - 5*np.cos(2*x[0]+x[1]) + 5*np.cos(x[0]-x[1])])

def diff_finies(f, x, h=1e-6):
    return np.array([(f(x+h*e) - f(x-h*e))/(2*h) for e in np.eye(2)])

print("ecart", gradient(np.ones(2)) - diff_finies(fonction, np.ones(2)))
# ça ne colle pas, on refait le calcul

def gradient(x):
    return np.array([2*x[0] - 10*np.cos(2*x[0]+x[1]) + 5*np.cos(x[0]-x[1]),
                     3*x[1] - 5*np.cos(2*x[0]+x[1]) - 5*np.cos(x[0]-x[1])])

def hess(x):
    s1 = 5*np.sin(2*x[0]+x[1]); s2 = 5*np.sin(x[0]-x[1])
    M = np.zeros((2, 2))
    M[0, 0] = 2 + 4*s1 - s2
    M[1, 1] = 3 + s1 - s2
    M[0, 1] = M[1, 0] = 2*s1 + s2
    return M

def itere(suivant, x0, eps, nmax):
    pts = [np.array(x0, dtype=float)]
    while len(pts) <= nmax:
        pts.append(suivant(pts[-1]))
        if norme(pts[-1] - pts[-2]) <= eps:
            return True, len(pts)-1, pts[-1], pts
    return False, len(pts)-1, pts[-1], pts

def algo1(f, df, x0, rho, eps=EPS, nmax=NMAX):
    return itere(lambda x: x - rho*df(x), x0, eps, nmax)

# def algo2(f, df, x0, rho):
#     while True:
#         if f(x - rho*df(x)) > f(x): rho = rho/10
def algo2(f, df, x0, rho, eps=EPS, nmax=NMAX):
    def suivant(x):
        r = rho
        while f(x - r*df(x)) >= f(x):
            r = r/2
        return x - r*df(x)
    return itere(suivant, x0, eps, nmax)

def algo3(f, df, ddf, x0, eps=EPS, nmax=NMAX):
    return itere(lambda x: x - np.linalg.solve(ddf(x), df(x)), x0, eps, nmax)

def algo4(f, df, ddf, x0, rho, eps=EPS, nmax=NMAX):
    ok, n, x, pts = algo1(f, df, x0, rho, 1e-3, nmax)
    ok, m, x, pts2 = algo3(f, df, ddf, x0, eps, nmax)
    return ok, n+m, x, pts + pts2[1:]

def bassins(n=3):
    vus = set()
    for a in np.linspace(-4, 4, n):
        for b in np.linspace(-4, 4, n):
            vus.add(tuple(np.round(algo1(fonction, gradient, [a, b], 0.04)[2], 2).tolist()))
    return vus

def alpha_limite(x0):
    rho = 0.02
    while algo1(fonction, gradient, x0, rho, nmax=200)[0]:
        rho *= 1.5
    return rho

print("minima :", bassins())
print("on perd la convergence vers", alpha_limite([0, 1]))
print(algo2(fonction, gradient, [0, 1], 2, 1e-4)[:3])
print(algo4(fonction, gradient, hess, [0, 1], 0.02)[:3])
print("Rosenbrock", algo1(rosen, grad_rosen, [0, 0], 1e-3)[:3])
