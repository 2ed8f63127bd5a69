#!/usr/bin/env python3
# Hugo Lambert, Linh Nguyen -- groupe B
import numpy as np
import matplotlib.pyplot as plt

def critere(w):
    return w[0]**2 + 1.5*w[1]**2 - 5*np.sin(2*w[0] + w[1]) + 5*np.sin(w[0] - w[1])

def pente(w):
    u, v = 5*np.cos(2*w[0] + w[1]), 5*np.cos(w[0] - w[1])
    return np.array([2*w[0] - 2*u + v, 3*w[1] - u - v])

def courbure(w):
    u, v = 5*np.sin(2*w[0] + w[1]), 5*np.sin(w[0] - w[1])
    return np.array([[2 + 4*u - v, 2*u + v], [2*u + v, 3 + u - v]])

def plus_forte_pente(w0, gamma, nmax=250, eps=1e-6):
    W = np.zeros((nmax + 1, 2)); W[0] = w0
    for k in range(1, nmax + 1):
        W[k] = W[k-1] - gamma*pente(W[k-1])
        if np.linalg.norm(W[k] - W[k-1]) <= eps:
            return True, k, W[:k+1]
    return False, nmax, W

def newton_raphson(w0, nmax=30, eps=1e-6):
    W = np.zeros((nmax + 1, 2)); W[0] = w0
    for k in range(1, nmax + 1):
        W[k] = W[k-1] - np.linalg.solve(courbure(W[k-1]), pente(W[k-1]))
        if np.linalg.norm(W[k] - W[k-1]) <= eps:
            return True, k, W[:k+1]
    return False, nmax, W

s = np.linspace(-4, 4, 50)
fig = plt.figure()
ax = fig.add_subplot(111)
ax.contour(s, s, critere([s[None, :], s[:, None]]), 22, alpha=.5)
for th in np.arange(12)*np.pi/6:
    W = plus_forte_pente(3.5*np.array([np.cos(th), np.sin(th)]), .025)[2]
    bleu, = ax.plot(W[:, 0], W[:, 1], "b")
W = plus_forte_pente([0, 0], .4, 60)[2]
rouge, = ax.plot(W[:, 0], W[:, 1], "r:")
ax.legend([bleu, rouge], ["pas 0,025", "pas 0,4"])
ax.set_xlabel("abscisse"); ax.set_ylabel("ordonnée")
plt.show()

ok, k, W = newton_raphson([2, .5])
print("Newton :", W[-1], k, np.linalg.eigvalsh(courbure(W[-1])))
