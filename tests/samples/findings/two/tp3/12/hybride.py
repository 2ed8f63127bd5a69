"""
TP3 : pas fixe, Newton et méthode mixte
Étienne Barbier - Sofia Amrani

Bilan
-----
Le gradient converge pour α ≤ 0.07 et ne converge plus au-delà.
Coordonnées du minimum global : x1* = 0.0764, x2* = 1.1711.
Newton converge lui aussi linéairement, mais avec une meilleure constante.
"""
import numpy as np
import matplotlib.pyplot as plt
from numpy.linalg import norm, solve

def J(x):
    return x[0]**2 + 1.5*x[1]**2 - 5*np.sin(2*x[0] + x[1]) + 5*np.sin(x[0] - x[1])

def DJ(x):
    k, l = np.cos(2*x[0] + x[1]), np.cos(x[0] - x[1])
    return np.array((2*x[0] - 10*k + 5*l, 3*x[1] - 5*(k + l)))

def D2J(x):
    k, l = np.sin(2*x[0] + x[1]), np.sin(x[0] - x[1])
    return np.array(((2 + 20*k - 5*l, 10*k + 5*l), (10*k + 5*l, 3 + 5*(k - l))))

def grad_cst(x, a, eps, N=400):
    h = [np.array(x, float)]
    while len(h) <= N and (len(h) == 1 or norm(h[-1] - h[-2]) > eps):
        h.append(h[-1] - a*DJ(h[-1]))
    return h

def newton(x, eps, N=30):
    h = [np.array(x, float)]
    while len(h) <= N and (len(h) == 1 or norm(h[-1] - h[-2]) > eps):
        h.append(h[-1] - solve(D2J(h[-1]), DJ(h[-1])))
    return h

def mixte(x, a, eps):
    h = grad_cst(x, a, 1e-2)
    return h + newton(h[-1], eps)[1:]

print([len(grad_cst((0, 0), a, 1e-6)) - 1 for a in (.05, .07, .08, .1)])

c = np.meshgrid(np.linspace(-4, 4, 56), np.linspace(-4, 4, 56))
plt.clabel(plt.contour(*c, J(c), 8), fontsize=6)
for x0 in ((0, 0), (-2, 2), (3, -3)):
    h = np.array(mixte(x0, .05, 1e-8))
    print(h[-1])
    plt.plot(h[:, 0], h[:, 1], "^-", label=f"mixte depuis {x0}")
plt.legend()
plt.show()
