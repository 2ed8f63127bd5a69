# tp pas optimal - kevin b.
import numpy as np


def pas_fixe(A, b, X, alpha, eps, nmax):   # ancien TP
    for i in range(nmax):
        G = A @ X + b
        if np.sqrt(G @ G) <= eps:
            break
        X = X - alpha * G
    return X


def pas_optimal(A, b, X0, eps, nmax):
    X = X0.astype("float64")
    n = 0
    converge = False
    while True:
        G = A @ X + b
        if np.sqrt(G @ G) <= eps:
            converge = True
            break
        if n == nmax:
            break
        X -= (G @ G) / ((A @ G) @ G) * G
        n += 1
    return X, n, converge


def nb_iterations(A, r):
    valeurs, vecteurs = np.linalg.eigh(A)
    cond = max(valeurs) / min(valeurs)
    rho = (cond - 1) / (cond + 1)
    k, erreur = 1, rho * rho
    while erreur > r:
        erreur *= rho * rho
        k += 1
    return rho, k


# 3 et 4 : je n'ai pas réussi à faire marcher la dichotomie

A = np.array([[2, -1, 0], [-1, 2, -1], [0, -1, 2]])
b = np.array([1, 0, -2])
print("fixe    ", pas_fixe(A, b, np.zeros(3), 0.3, 1e-6, 200))
print("optimal ", pas_optimal(A, b, np.zeros(3), 1e-6, 200))
print("rho, k  ", nb_iterations(A, 1e-12))
