# -*- coding: utf-8 -*-
# TP3 d'optimisation
import numpy as np
import matplotlib.pyplot as plt

#%% Fonction et dérivées
def J(x, y):
    return x**2 + 1.5*y**2 - 5*np.sin(2*x+y) + 5*np.sin(x-y)

def grad(x, y):
    return np.array([2*x - 5*np.cos(2*x+y) + 5*np.cos(x-y), 3*y - 5*np.cos(2*x+y) - 5*np.cos(x-y)])

def hess(x, y):
    return np.array([[2 + 20*np.sin(2*x+y) - 5*np.sin(x-y), 10*np.sin(2*x+y) + 5*np.sin(x-y)],
                     [10*np.sin(2*x+y) + 5*np.sin(x-y), 3 + 5*np.sin(2*x+y) - 5*np.sin(x-y)]])

#%% Gradient
def methode_gradient(J, grad, X0, pas, eps, nmax):
    X = np.array(X0, dtype=float)
    historique = [X]
    for i in range(nmax):
        deplacement = -pas*grad(X[0], X[1])
        X = X + deplacement
        historique.append(X)
        if np.linalg.norm(deplacement) <= eps:
            print("Convergence en", i+1, "itérations")
            break
    else:
        print("Pas de convergence après", nmax, "itérations")
    return np.array(historique)

#%% Newton
def methode_newton(grad, hess, X0, eps, nmax):
    X = np.array(X0, dtype=float)
    historique = [X]
    for i in range(nmax):
        deplacement = -np.dot(np.linalg.inv(hess(X[0], X[1])), grad(X[0], X[1]))
        X = X + deplacement
        historique.append(X)
        if np.linalg.norm(deplacement) <= eps:
            print("Convergence en", i+1, "itérations")
            break
    else:
        print("Pas de convergence après", nmax, "itérations")
    return np.array(historique)

#%% Tracés
x, y = np.meshgrid(np.linspace(-4, 4, 70), np.linspace(-4, 4, 70))
plt.contour(x, y, J(x, y), 20)
for X0 in [(1, 2), (-3, 0), (2, -3)]:
    h = methode_gradient(J, grad, X0, 0.02, 1e-5, 300)
    plt.plot(h[:, 0], h[:, 1], '.-')
plt.show()

# Remarque : les trajectoires ne s'arrêtent pas tout à fait au centre des courbes de niveau.
# C'est sans doute dû à la précision eps.
