# -*- coding: utf-8 -*-
import numpy as np
import matplotlib.pyplot as plt

## 1) Golden section
def golden(f, a, b, tol):
    phi = (1 + 5**0.5)/2    # nombre d'or, tau = 1/phi
    c = b - (b-a)/phi
    d = a + (b-a)/phi
    yc = f(c); yd = f(d)
    nb = 2
    while abs(b-a) > tol:
        if yc < yd:
            b = d
            d = c; yd = yc
            c = b - (b-a)/phi; yc = f(c)
        else:
            a = c
            c = d; yc = yd
            d = a + (b-a)/phi; yd = f(d)
        nb += 1
    return a, b, nb

## 2) Paraboles
def parabole(f, a, b, c, tol, itmax):
    ya = f(a); yb = f(b); yc = f(c)
    it = 0
    while it < itmax:
        it += 1
        p = (b-a)*(yb-yc); q = (b-c)*(yb-ya)
        if p-q == 0: break
        u = b - ((b-a)*p - (b-c)*q)/(2*(p-q))
        if abs(u-b) <= tol: break
        yu = f(u)
        if u > b and yu < yb:
            a, ya, b, yb = b, yb, u, yu
        elif u > b:
            c, yc = u, yu
        elif yu < yb:
            c, yc, b, yb = b, yb, u, yu
        else:
            a, ya = u, yu
    return b, it

## 3) Wolfe
def est_wolfe(x, d, s, f, gradf, c1, c2):
    y = x + s*d
    W1 = False; W2 = False
    if f(y) - f(x) <= c1*s*np.vdot(gradf(x), d):
        W1 = True
    if np.vdot(gradf(y), d) >= c2*np.vdot(gradf(x), d):
        W2 = True
    return W1, W2

## 4) Backtracking
def backtrack(x, d, s, f, gradf, c1, rho):
    if np.vdot(gradf(x), d) >= 0:
        print("Erreur : pas une direction de descente")
        return None
    while est_wolfe(x, d, s, f, gradf, c1, 0.9)[0] == False:
        s = rho*s
    return s

## 5) Recherche de Wolfe
def cherche_wolfe(x, d, s, f, gradf, c1, c2):
    smin = 0; smax = 1000   # "infini"
    for i in range(100):
        W1, W2 = est_wolfe(x, d, s, f, gradf, c1, c2)
        if not W1:
            smax = s
        elif not W2:
            smin = s
        else:
            return s
        s = (smin + smax)/2
    return s

## 6)
def f(s):
    return np.exp(s) - 3*s
N = []; Err = []
for k in range(1, 7):
    a, b, nb = golden(f, 0, 3, 10**-k)
    N.append(nb); Err.append(abs((a+b)/2 - np.log(3)))
print(parabole(f, 0, 1.5, 3, 1e-7, 50))
plt.plot(N, np.log10(Err), 'r+-'); plt.grid(); plt.show()

def f(x):
    return x[0]**4 + x[1]**2
def gradf(x):
    return np.array([4*x[0]**3, 2*x[1]])
x = np.array([1., 2.])
print(backtrack(x, -gradf(x), 1, f, gradf, 0.1, 0.5), cherche_wolfe(x, -gradf(x), 1, f, gradf, 0.1, 0.5))
