# -*- coding: utf-8 -*-
"""
Created on Tue Nov 18 14:02:11
@author: etudiant
"""
import numpy as np
from scipy import linalg

VERBEUX = False

#%% vieux code (Newton du TP3, on s'en est inspiré)
def newton(grad, hess, X0, eps, nmax):
    X = np.array(X0, dtype=float)
    for n in range(nmax):
        dX = linalg.solve(hess(X), -grad(X))
        X = X + dX
        if linalg.norm(dX) <= eps:
            return X, n+1, True
    return X, nmax, False

#%% 1
def r_et_J(a, b, c, t, y):
    r, J = [], []
    for ti, yi in zip(t, y):
        r.append(a*np.exp(-b*ti) + c - yi)
        J.append([np.exp(-b*ti), -a*ti*np.exp(-b*ti), 1])
    return np.array(r), np.array(J)

def donnees(bruit, m=10):
    np.random.seed(1)
    t = np.linspace(0, 5, m)
    return t, 3*np.exp(-0.8*t) + 1 + bruit*np.random.randn(m)

#%% 2
def d_normales(r, J):
    return -np.linalg.inv(J.T.dot(J)).dot(J.T.dot(r))

def d_qr(r, J):
    Q, R = np.linalg.qr(J)
    return -np.linalg.solve(R, Q.T.dot(r))

def d_pinv(r, J):   # <- celle qu'on garde
    return -np.linalg.pinv(J, 1e-12).dot(r)

def compare_directions():
    for e in [1e-2, 1e-5, 1e-7]:
        J = np.array([[1, 1], [e, 0], [0, e]])
        r = -J.dot([1, 2])
        print(e, [linalg.norm(m(r, J) - [1, 2]) for m in (d_normales, d_qr, d_pinv)])

#%% 3
def methode_GN(oracle, x0, tol, itmax):
    x = np.array(x0, dtype=float)
    histo = [x]
    crit = np.inf
    while crit > tol and len(histo) <= itmax:
        r, J = oracle(x)
        crit = linalg.norm(J.T.dot(r))
        x = x + d_pinv(r, J)
        histo.append(x)
        if VERBEUX: print(x, crit)
    return x, histo, len(histo)-1

#%% 4
def energie(oracle, x):
    r = oracle(x)[0]
    return r.dot(r)/2

def methode_GN_RL(oracle, x0, tol, itmax):
    x = np.array(x0, dtype=float)
    histo = [x]
    r, J = oracle(x)
    while linalg.norm(J.T.dot(r)) > tol and len(histo) <= itmax:
        d = d_pinv(r, J)
        sigma = 1
        for j in range(50):
            if energie(oracle, x + sigma*d) <= r.dot(r)/2 + 1e-4*sigma*J.T.dot(r).dot(d):
                break
            sigma = sigma/2
        x = x + sigma*d
        histo.append(x)
        r, J = oracle(x)
    return x, histo, len(histo)-1

#%% 5
def etude_bruit(niveaux):
    for bruit in niveaux:
        t, y = donnees(bruit)
        o = lambda x: r_et_J(x[0], x[1], x[2], t, y)
        print(bruit, methode_GN(o, [2, 1, 0], 1e-7, 30)[::2], methode_GN_RL(o, [1, 3, 0], 1e-6, 30)[2])

def repulsif(x):
    return np.array([x[0]+1, -2*x[0]**2+x[0]-1]), np.array([[1], [-4*x[0]+1]])

compare_directions()
etude_bruit([0, 0.05, 0.2])
print(methode_GN(repulsif, [0.01], 1e-8, 4)[1])
print(methode_GN_RL(repulsif, [0.01], 1e-8, 4)[1])
