# TP3 optimisation - compte rendu (les réponses sont en commentaire)
import numpy as np
import matplotlib.pyplot as plt
from numpy import sin, cos

# ---------- repris du TP2 ----------
def dichotomie(f, a, b, eps):
    while b - a > eps:
        m = (a + b) / 2
        if f(a) * f(m) <= 0: b = m
        else: a = m
    return m

def newton(f, df, x, eps, nmax):
    for n in range(nmax):
        x = x - f(x) / df(x)
        if abs(f(x)) < eps: break
    return x, n

# ---------- Q1 ----------
def J0(X):   # pour tester
    return X[0]**2 + 1.5*X[1]**2
def dJ0(X):
    return np.array([2*X[0], 3*X[1]])

def J(X):
    return J0(X) - 5*sin(2*X[0]+X[1]) + 5*sin(X[0]-X[1])
def dJ(X):
    u, v = cos(2*X[0]+X[1]), cos(X[0]-X[1])
    return dJ0(X) + np.array([-10*u + 5*v, -5*u - 5*v])
def d2J(X):
    u, v = sin(2*X[0]+X[1]), sin(X[0]-X[1])
    return np.array([[2+20*u-5*v, 10*u+5*v], [10*u+5*v, 3+5*u-5*v]])

# ---------- Q2 ----------
def essai(X, alpha):
    # premier jet, 20 pas pour voir
    for i in range(20):
        X = X - alpha*dJ(X)
    return X

def GPF(J, dJ, X0, alpha, eps, nmax):
    Xn = np.array(X0, float); L = [Xn]; dX = np.inf; n = 0
    while not dX <= eps and n < nmax:
        Xn1 = Xn - alpha*dJ(Xn)
        dX = np.linalg.norm(Xn1 - Xn)
        Xn = Xn1; L.append(Xn); n += 1
    return np.array(L), n, dX <= eps

# ---------- Q3 ----------
def GPV(J, dJ, X0, alpha, eps, nmax):
    Xn = np.array(X0, float); L = [Xn]; dX = np.inf; n = 0
    while not dX <= eps and n < nmax:
        Xn1 = Xn - alpha*dJ(Xn)
        if J(Xn1) > J(Xn):
            alpha = alpha/2
        dX = np.linalg.norm(Xn1 - Xn)
        Xn = Xn1; L.append(Xn); n += 1
    return np.array(L), n, dX <= eps

# ---------- Q4 ----------
def Newton2D(dJ, d2J, X0, eps, nmax):
    Xn = np.array(X0, float); L = [Xn]
    for n in range(nmax):
        delta = np.linalg.solve(d2J(Xn), -dJ(Xn))
        Xn = Xn + delta; L.append(Xn)
        if np.linalg.norm(delta) <= eps:
            return np.array(L), n+1, True
    return np.array(L), nmax, False

def bonus(X0, eps=1e-10, nmax=2000):
    L1, n1, _ = GPF(J, dJ, X0, 0.02, 1e-4, nmax)
    L2, n2, ok = Newton2D(dJ, d2J, L1[-1], eps, nmax)
    return np.vstack([L1, L2[1:]]), n1+n2, ok

def etude_alpha(X0, alphas):
    for a in alphas:
        L, n, ok = GPF(J, dJ, X0, a, 1e-6, 150)
        print("alpha", a, "n", n, "cv", ok)
        plt.plot(L[:, 0], L[:, 1], '.-')

def nature(X):
    vp = np.linalg.eigvalsh(d2J(X))
    return "min" if vp[0] > 0 else "max" if vp[1] < 0 else "selle"

t = np.linspace(-4, 4, 30)
plt.contour(t, t, J(np.meshgrid(t, t)), 15)
etude_alpha([1, 1], [0.01, 0.05, 0.15])
plt.show()
# pour alpha = 0.15 la suite oscille autour du minimum
for X0 in ([1, 1], [-2, 0], [3, -3]):
    L, n, ok = Newton2D(dJ, d2J, X0, 1e-8, 50)
    print(L[-1], nature(L[-1]))
print(GPV(J, dJ, [1, 1], 1, 1e-6, 200)[1:], bonus([1, 1])[1:])
