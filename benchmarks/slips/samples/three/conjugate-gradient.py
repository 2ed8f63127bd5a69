# TP gradient conjugué
import numpy as np
from numpy.linalg import norm


def gc_lineaire(produit, b, depart, nmax=1000, eps=1e-10):
    x = np.array(depart, dtype=float)
    iteres = [x.copy()]
    res = produit(x) - b
    p = -res
    carre = np.dot(res, res)
    while np.sqrt(carre) > eps and len(iteres) <= nmax:
        Ap = produit(p)
        pas = carre / np.dot(Ap, p)
        x += pas * p
        iteres.append(x.copy())
        res = res + pas * Ap
        nouveau = np.dot(res, res)
        p = -res + nouveau / carre * p
        carre = nouveau
    return x, iteres


def gc_precond(produit, resoudre_M, b, depart, nmax=1000, eps=1e-10):
    x = np.array(depart, dtype=float)
    iteres = [x]
    res = produit(x) - b
    z = resoudre_M(res)
    p = -z
    for _ in range(nmax):
        if norm(res) <= eps:
            break
        Ap = produit(p)
        rz = np.dot(res, z)
        pas = rz / np.dot(Ap, p)
        x = x + pas * p
        res = res + pas * Ap
        z = resoudre_M(res)
        p = -z + np.dot(res, z) / rz * p
        iteres.append(x)
    return x, iteres


def beta_FR(g_suiv, g):
    return norm(g_suiv)**2 / norm(g)**2


def beta_PR(g_suiv, g):
    ecart = g_suiv - g
    return np.dot(g_suiv, ecart) / norm(g)**2


def gc_non_lineaire(gradient, depart, recherche, coef, nmax=1000, eps=1e-8, relance=None):
    x = np.array(depart, dtype=float)
    iteres = [x]
    g = gradient(x)
    p = -g
    k = 0
    while k < nmax and norm(g) > eps:
        x = x + recherche(x, p) * p
        iteres.append(x)
        k += 1
        g_suiv = gradient(x)
        p = -g_suiv + coef(g_suiv, g) * p
        if relance is not None and k % relance == 0:
            p = -g_suiv
        if np.dot(g_suiv, p) >= 0:
            p = -g_suiv
        g = g_suiv
    return x, iteres


A = np.array([[4., 1, 0], [1, 3, 1], [0, 1, 2]])
second_membre = np.array([1., 2, 3])
sol, chemin = gc_lineaire(lambda v: A @ v, second_membre, np.zeros(3), 50)
print("solution :", sol, "en", len(chemin) - 1, "itérations")
