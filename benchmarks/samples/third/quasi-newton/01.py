# TP quasi-Newton
import numpy as np
import matplotlib.pyplot as plt
from numpy import outer, eye
from numpy.linalg import norm, solve, eigvalsh

def f(x): return 100*(x[1]-x[0]**2)**2 + (1-x[0])**2
def g(x): return np.array([400*x[0]*(x[0]**2-x[1]) + 2*x[0] - 2, 200*(x[1]-x[0]**2)])
def h(x): return np.array([[1200*x[0]**2 - 400*x[1] + 2, -400*x[0]], [-400*x[0], 200]])

# --- du TP recherche linéaire
def wolfe(f, g, x, d, c1=1e-4, c2=0.9):
    a, b, s = 0, np.inf, 1.
    for _ in range(60):
        if f(x+s*d) > f(x) + c1*s*g(x)@d: b = s
        elif g(x+s*d)@d < c2*g(x)@d: a = s
        else: break
        s = (a+b)/2 if b < np.inf else 2*s
    return s

def gradient(f, g, x0, tol, N):
    L = [np.array(x0, float)]
    while norm(g(L[-1])) > tol and len(L) <= N:
        d = -g(L[-1])
        L.append(L[-1] + wolfe(f, g, L[-1], d)*d)
    return L

# --- mises à jour
def maj_sr1(B, s, y):   # pas demandé
    r = y - B@s
    return B + outer(r, r)/(r@s)

def maj_psb(B, s, y):
    r = y - B@s
    return B + (outer(r, s) + outer(s, r))/(s@s) - (s@r)/(s@s)**2*outer(s, s)

def maj_dfp(B, s, y):
    V = eye(len(s)) - outer(y, s)/(y@s)
    return V@B@V.T + outer(y, y)/(y@s)

def maj_bfgs(H, s, y):
    W = eye(len(s)) - outer(s, y)/(y@s)
    return W@H@W.T + outer(s, s)/(y@s)

def test_secante(maj, inverse=False):
    s, y = np.array([1., 0]), np.array([1., 2])
    M = maj(eye(2), s, y)
    print(maj.__name__, M@y - s if inverse else M@s - y, eigvalsh(M))

def bfgs(f, g, x0, tol, N):
    x = np.array(x0, float)
    H = eye(len(x))
    L = [x]
    while norm(g(x)) > tol and len(L) <= N:
        d = -H@g(x)
        s = wolfe(f, g, x, d)*d
        y = g(x+s) - g(x)
        if y@s > 1e-10:
            H = maj_bfgs(H, s, y)
        x = x + s
        L.append(x)
    return L

# --- Newton
def newton_pur(g, h, x0, tol, N):
    L = [np.array(x0, float)]
    while norm(g(L[-1])) > tol and len(L) <= N:
        L.append(L[-1] - solve(h(L[-1]), g(L[-1])))
    return L

def dir_newton(gx, A):
    lmin = eigvalsh(A)[0]
    if lmin >= 1e-3:
        return -solve(A, gx)
    return -solve(A + (1 - 1.1*lmin)*eye(len(gx)), gx)

def newton(f, g, h, x0, tol, N):
    x = np.array(x0, float)
    L = [x]
    while norm(g(x)) > tol and len(L) <= N:
        d = dir_newton(g(x), h(x))
        s = 1
        while not f(x+s*d) <= f(x) + 1e-4*s*(g(x)@d):
            s /= 2
        x = x + s*d
        L.append(x)
    return L

def trace(L, nom):
    plt.semilogy([norm(x - 1) + 1e-17 for x in L], label=nom)

test_secante(maj_psb); test_secante(maj_dfp); test_secante(maj_bfgs, True)
x0 = [-1.2, 1]
trace(gradient(f, g, x0, 1e-6, 30), "gradient")
trace(bfgs(f, g, x0, 1e-6, 60), "BFGS")
trace(newton_pur(g, h, x0, 1e-6, 30), "Newton pur")
trace(newton(f, g, h, x0, 1e-6, 60), "Newton + Armijo")
plt.legend()
plt.show()
