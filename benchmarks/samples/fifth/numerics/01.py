"""Calcul numérique, séance 1. Brouillons conservés pour le compte rendu."""
import time
import numpy as np
import matplotlib.pyplot as plt

def evalue_naif(a, x):
    return sum(a[i]*x**i for i in range(len(a)))

def evalue_v1(a, x):
    # FAUX : les coefs sont dans l'autre sens
    y = 0
    for c in a:
        y = y*x + c
    return y

def evalue(a, x):
    y = a[-1] + 0*x
    for i in range(len(a)-2, -1, -1):
        y = x*y + a[i]
    return y

def borne(a, x):
    d, u = len(a)-1, 2.**-53
    return 2*d*u/(1-2*d*u)*evalue(np.abs(a), np.abs(x))

def developpe(racines):
    a = [1.]
    for r in racines:
        a = [p - r*q for p, q in zip([0.]+a, a+[0.])]
    return a

def compagne(a):
    d = len(a)-1
    M = np.eye(d, k=-1)
    for j in range(d):
        M[0, j] = -a[d-1-j]/a[d]
    return M

def racines(a):
    return np.linalg.eigvals(compagne(a))

def dichotomie(f, a, b, eps):   # cours d'analyse num
    while b-a > eps:
        m = (a+b)/2
        if f(a)*f(m) <= 0: b = m
        else: a = m
    return a, b

def flops(r, s, t):
    return 2*r*s*t

def parenthesage(n, m, p, q):
    return flops(n, m, p) + flops(n, p, q), flops(m, p, q) + flops(n, m, q)

def quarts(M):
    h = len(M)//2
    return M[:h, :h], M[:h, h:], M[h:, :h], M[h:, h:]

def produit_blocs(A, B, seuil, mult):
    """8 produits, pour comparer"""
    if len(A) <= seuil:
        return mult(A, B)
    a, b, c, d = quarts(A); e, f, g, h = quarts(B)
    P = lambda X, Y: produit_blocs(X, Y, seuil, mult)
    return np.block([[P(a, e)+P(b, g), P(a, f)+P(b, h)], [P(c, e)+P(d, g), P(c, f)+P(d, h)]])

def produit_rapide(A, B, seuil, mult):
    if len(A) <= seuil:
        return mult(A, B)
    a, b, c, d = quarts(A); e, f, g, h = quarts(B)
    q1, q2, q3, q4, q5, q6, q7 = [produit_rapide(X, Y, seuil, mult) for X, Y in
        [(a+d, e+h), (c+d, e), (a, f-h), (d, g-e), (a+b, h), (c-a, e+f), (b-d, g+h)]]
    return np.block([[q1+q4-q5+q7, q3+q5], [q2+q4, q1-q2+q3+q6]])

def compte(algo, n):
    appels = []
    def mult(X, Y):
        appels.append(1)
        return X @ Y
    t = time.time()
    algo(np.ones((n, n)), np.ones((n, n)), 1, mult)
    return len(appels), time.time()-t

p = developpe([2]*15)
x = np.linspace(1.6, 2.4, 100)
plt.plot(x, evalue(p, x), x, (x-2)**15, x, borne(p, x)); plt.show()
print(dichotomie(lambda t: evalue(p, t), 1.5, 2.6, 1e-6))
w = developpe(range(1, 21)); w[19] -= 2**-23
print(racines(w), parenthesage(10, 100, 10, 100))
for n in (2, 4, 8):
    print(n, compte(produit_blocs, n), compte(produit_rapide, n))
