from math import cos, sin, sqrt
import numpy as np
import matplotlib.pyplot as plt


def fonction(P):
    x, y = P
    return x*x + 1.5*y*y - 5*np.sin(2*x + y) + 5*np.sin(x - y)


def nabla(P):
    x, y = P
    return [2*x - 10*cos(2*x + y) + 5*cos(x - y), 3*y - 5*cos(2*x + y) - 5*cos(x - y)]


def matrice_H(P):
    x, y = P
    return [[2 + 20*sin(2*x + y) - 5*sin(x - y), 10*sin(2*x + y) + 5*sin(x - y)],
            [10*sin(2*x + y) + 5*sin(x - y), 3 + 5*sin(2*x + y) - 5*sin(x - y)]]


def algo_gradient(fonction, nabla, P0, alpha, nb_max, seuil):
    L = [list(P0)]
    d = seuil + 1
    while d > seuil and len(L) <= nb_max:
        x, y = L[-1]
        g = nabla([x, y])
        L.append([x + alpha*g[0], y + alpha*g[1]])
        d = alpha*sqrt(g[0]*g[0] + g[1]*g[1])
    return L, len(L) - 1, d <= seuil


def algo_newton(nabla, matrice_H, P0, nb_max, seuil):
    L = [list(P0)]
    d = seuil + 1
    while d > seuil and len(L) <= nb_max:
        x, y = L[-1]
        g = nabla([x, y])
        (a, b), (c, e) = matrice_H([x, y])
        det = a*e - b*c     # formules de Cramer
        dx, dy = (b*g[1] - e*g[0])/det, (c*g[0] - a*g[1])/det
        L.append([x + dx, y + dy])
        d = sqrt(dx*dx + dy*dy)
    return L, len(L) - 1, d <= seuil


X, Y = np.meshgrid(np.linspace(-4, 4, 60), np.linspace(-4, 4, 60))
plt.contour(X, Y, fonction((X, Y)), 20)
L, n, ok = algo_gradient(fonction, nabla, [0.5, 1], 0.01, 25, 0.0001)
plt.plot([p[0] for p in L], [p[1] for p in L], "r+-")
L, n, ok = algo_newton(nabla, matrice_H, [0.3, 1], 50, 0.0001)
plt.plot([p[0] for p in L], [p[1] for p in L], "go-")
plt.show()

# Conclusion : Newton trouve le minimum en très peu d'itérations.
# Le gradient s'en éloigne, même avec un petit alpha : cette méthode paraît peu adaptée ici.
