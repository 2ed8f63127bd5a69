# -*- coding: utf-8 -*-
# TP1 calcul numérique, tout est dans ce fichier (exos du TD compris)
import numpy as np
import matplotlib.pyplot as plt
from math import comb

def eps_machine():
    e = 1.
    while 1 + e/2 > 1:
        e /= 2
    return e

###### exo 1
def eval_naif(P, x):
    s = 0
    for i in range(len(P)):
        s += P[i]*x**i
    return s

def eval_rec(P, x):
    # 1er jet, récursif, marche pas avec un tableau si degré 0
    if len(P) == 1:
        return P[0]
    return P[0] + x*eval_rec(P[1:], x)

def evalue(P, x):
    y = P[-1] + 0*x
    for i in range(len(P)-2, -1, -1):
        y = x*y + P[i]
    return y

def borne(P, x):
    d = len(P)-1
    u = 2.**-53
    return 2*d*u/(1-2*d*u)*evalue(np.abs(P), abs(x))

def derive(P):
    return [i*P[i] for i in range(1, len(P))]

###### exo 2
def mat_comp(P):
    d = len(P)-1
    M = np.diag([1]*(d-1), -1)
    for j in range(d):
        M[0, j] = -P[d-1-j]/P[d]
    return M

def racines(P):
    return np.linalg.eigvals(mat_comp(P))

def wilkinson(n):
    P = [1.]
    for k in range(1, n+1):
        P = [u - k*v for u, v in zip([0]+P, P+[0])]
    return P

###### exo 3
def cout(r, s, t):
    return 2*r*s*t

def couts(n, m, p, q):
    return cout(n, m, p)+cout(n, p, q), cout(m, p, q)+cout(n, m, q)

###### exo 4
def coupe(M):
    h = len(M)//2
    return M[:h, :h], M[:h, h:], M[h:, :h], M[h:, h:]

def par_blocs(A, B, seuil, mult):
    # version à 8 produits pour comparer
    if len(A) <= seuil:
        return mult(A, B)
    a, b, c, d = coupe(A)
    e, f, g, h = coupe(B)
    R = lambda X, Y: par_blocs(X, Y, seuil, mult)
    return np.block([[R(a, e)+R(b, g), R(a, f)+R(b, h)], [R(c, e)+R(d, g), R(c, f)+R(d, h)]])

def rapide(A, B, seuil, mult):
    if len(A) <= seuil:
        return mult(A, B)
    a, b, c, d = coupe(A)
    e, f, g, h = coupe(B)
    R = lambda X, Y: rapide(X, Y, seuil, mult)
    Q1, Q2, Q3, Q4 = R(a+d, e+h), R(c+d, e), R(a, f-h), R(d, g-e)
    Q5, Q6, Q7 = R(a+b, h), R(c-a, e+f), R(b-d, g+h)
    return np.block([[Q1+Q4-Q5+Q7, Q3+Q5], [Q2+Q4, Q1-Q2+Q3+Q6]])

def compte(algo, n):
    appels = []
    def m(X, Y):
        appels.append(1)
        return X@Y
    algo(np.ones((n, n)), np.ones((n, n)), 1, m)
    return len(appels)

P = [comb(15, k)*(-2.)**(15-k) for k in range(16)]
x = np.linspace(1.6, 2.4, 80)
print(eps_machine(), eval_naif(P, 2.1), evalue(P, 2.1), borne(P, 2.1))
plt.plot(x, evalue(P, x), x, (x-2)**15)
plt.show()
print(racines(wilkinson(6)), couts(10, 100, 10, 100))
for n in (2, 4, 8):
    print(n, compte(par_blocs, n), compte(rapide, n))
