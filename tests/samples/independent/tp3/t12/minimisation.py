import numpy as np
from matplotlib.pyplot import contour, plot, show, title


def cible(w):
    return w[0]*w[0] + 1.5*w[1]*w[1] + 5*np.sin(w[0] - w[1]) - 5*np.sin(w[1] + 2*w[0])


def derivee_cible(w):
    return np.r_[2*w[0] + 5*np.cos(w[0] - w[1]) - 10*np.cos(w[1] + 2*w[0]),
                 3*w[1] - 5*np.cos(w[0] - w[1]) - 5*np.cos(w[1] + 2*w[0])]


def hessienne_cible(w, h=1e-5):
    # différences finies centrées sur le gradient, colonne par colonne
    return np.column_stack([(derivee_cible(w + h*e) - derivee_cible(w - h*e))/(2*h) for e in np.eye(2)])


def plus_forte_pente(w0, grad, gamma, N=1000, seuil=1e-6):
    # tableau réservé d'avance puis tronqué ; echec vaut True si on n'a pas convergé
    W = np.zeros((N + 1, 2))
    W[0] = w0
    echec = True
    k = 0
    while echec and k < N:
        W[k+1] = W[k] - gamma*grad(W[k])
        if np.linalg.norm(W[k+1] - W[k]) <= seuil:
            echec = False
        k += 1
    return W[:k+1], echec


def newton_raphson(w0, grad, hess, N=100, seuil=1e-6):
    W = np.zeros((N + 1, 2))
    W[0] = w0
    echec = True
    k = 0
    while echec and k < N:
        W[k+1] = W[k] + np.linalg.solve(hess(W[k]), -grad(W[k]))
        if np.linalg.norm(W[k+1] - W[k]) <= seuil:
            echec = False
        k += 1
    return W[:k+1], echec


s = np.linspace(-4, 4, 150)
contour(s, s, cible(np.meshgrid(s, s)), 28)
for W, echec in (plus_forte_pente([-1, -1], derivee_cible, .03),
                 newton_raphson([0, 1], derivee_cible, hessienne_cible)):
    print("raté" if echec else "réussi", "-", len(W) - 1, "pas -", W[-1])
    plot(W[:, 0], W[:, 1], ".-")
title("Gradient (bleu) et Newton (orange)")
show()
