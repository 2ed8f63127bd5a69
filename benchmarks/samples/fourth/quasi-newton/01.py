import numpy as np
import matplotlib.pyplot as plt
from numpy import outer
from numpy.linalg import norm, solve, eigvalsh

def R(x): return 100*(x[1]-x[0]**2)**2+(1-x[0])**2
def dR(x): return np.array([400*x[0]*(x[0]**2-x[1])+2*x[0]-2, 200*(x[1]-x[0]**2)])
def HR(x): return np.array([[1200*x[0]**2-400*x[1]+2, -400*x[0]], [-400*x[0], 200]])

# --- mises à jour
def maj_sr1(B, s, y):   # pas demandé
    r = y-B@s
    return B+outer(r, r)/(r@s)

def maj_psb(B, s, y):
    r = y-B@s
    return B+(outer(r, s)+outer(s, r))/(s@s)-(s@r)/(s@s)**2*outer(s, s)

def maj_dfp(B, s, y):
    V = np.eye(len(s))-outer(y, s)/(y@s)
    return V@B@V.T+outer(y, y)/(y@s)

def maj_bfgs(H, s, y):
    return maj_dfp(H, y, s)   # dualité !

def verif_secante(maj, inverse=False):
    s, y = np.array([1., 0]), np.array([1., 2])
    M = maj(np.eye(2), s, y)
    return norm(M@y-s if inverse else M@s-y), eigvalsh(M)

def armijo(f, x, d, g):
    t = 1
    while not f(x+t*d) <= f(x)+1e-4*t*(g@d): t /= 2
    return t

# --- anciens TP
def gradient(f, df, x0, tol, n):
    P = [np.array(x0, float)]
    while len(P) <= n and norm(df(P[-1])) > tol:
        g = df(P[-1]); P.append(P[-1]-armijo(f, P[-1], -g, g)*g)
    return P

def newton(df, hf, x0, tol, n):
    P = [np.array(x0, float)]
    while len(P) <= n and norm(df(P[-1])) > tol:
        P.append(P[-1]-solve(hf(P[-1]), df(P[-1])))
    return P

# --- ce TP
def qn(f, df, x0, tol, n):
    x = np.array(x0, float); P = [x]; H = np.eye(len(x)); g = df(x)
    while len(P) <= n and norm(g) > tol:
        d = -H@g
        s = armijo(f, x, d, g)*d
        x = x+s; y = df(x)-g; g = df(x)
        if y@s > 1e-10: H = maj_bfgs(H, s, y)
        P.append(x)
    return P

def dir_newton(g, A):
    m = eigvalsh(A)[0]
    if m < 1e-3: A = A+(1-1.1*m)*np.eye(len(g))
    return -solve(A, g)

def newton2(f, df, hf, x0, tol, n):
    x = np.array(x0, float); P = [x]
    while len(P) <= n and norm(df(x)) > tol:
        d = dir_newton(df(x), hf(x))
        x = x+armijo(f, x, d, df(x))*d; P.append(x)
    return P

def trace(P, nom):
    plt.semilogy([norm(x-1)+1e-17 for x in P], label=nom)

print(verif_secante(maj_psb), verif_secante(maj_dfp), verif_secante(maj_bfgs, True))
x0 = [-1.2, 1]
trace(gradient(R, dR, x0, 1e-6, 50), "gradient"); trace(qn(R, dR, x0, 1e-6, 50), "BFGS")
trace(newton(dR, HR, x0, 1e-6, 50), "Newton pur"); trace(newton2(R, dR, HR, x0, 1e-6, 50), "Newton")
plt.legend(); plt.show()
