# Gradient à pas optimal
import numpy as np


def norme(v):
    return np.sqrt(np.dot(v, v))


def gpo_quad(X0, A, b, Nmax, eps):
    X = np.array(X0, dtype=float)
    historique = [X.copy()]
    for i in range(Nmax):
        G = np.dot(A, X) + b
        if norme(G) <= eps:
            return True, np.array(historique)
        rho = np.dot(G, G) / np.dot(G, np.dot(A, G))
        X -= rho * G
        historique.append(X.copy())
    G = np.dot(A, X) + b
    return bool(norme(G) <= eps), np.array(historique)


def kantorovich(reduction, A):
    valeurs = sorted(np.linalg.eigvalsh(A))
    cond = valeurs[-1] / valeurs[0]
    taux = (cond - 1) / (cond + 1)
    nb = 1
    while taux ** (2 * nb) > reduction:
        nb += 1
    return taux, nb


def dichotomie(gradf, X, D, eps):
    p0 = np.dot(gradf(X), D)
    a = 0.0
    b = 1.0
    while np.dot(gradf(X + b * D), D) < 0:
        b *= 2
    m = b
    pm = np.dot(gradf(X + m * D), D)
    n = 0
    while abs(pm) > eps * abs(p0) and n < 300:
        if pm < 0:
            a = m
        else:
            b = m
        m = (a + b) / 2
        pm = np.dot(gradf(X + m * D), D)
        n += 1
    return m


def gpo(X0, gradf, calcul_pas, Nmax, eps):
    X = np.array(X0, dtype=float)
    historique = [X.copy()]
    G = gradf(X)
    for i in range(Nmax):
        if norme(G) <= eps:
            break
        D = -G
        X = X + calcul_pas(X, D) * D
        historique.append(X.copy())
        G = gradf(X)
    return bool(norme(G) <= eps), np.array(historique)


A = np.array([[1, 0], [0, 5]])
ok, hist = gpo_quad([5, 1], A, np.array([1, -1]), 100, 1e-6)
print("convergence :", ok, "- dernier point :", hist[-1])
print("taux, nombre d'itérations :", kantorovich(1e-6, A))
