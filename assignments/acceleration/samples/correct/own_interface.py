"""French names, other orders of arguments, and results that hold more than the path."""

import numpy as np


def boule_pesante(x0, gradJ, pas, inertie, nmax, eps):
    x = np.array(x0, dtype=float)
    ancien, liste, n = x, [x], 0
    while np.linalg.norm(gradJ(x)) > eps and n < nmax:
        x, ancien = x - pas * gradJ(x) + inertie * (x - ancien), x
        liste.append(x)
        n += 1
    return x, n, liste


def gradient_accelere(J, gradJ, x0, beta, alpha, eps=1e-8, nmax=500):
    x = np.array(x0, dtype=float)
    y, liste = x, [x]
    while np.linalg.norm(gradJ(x)) > eps and len(liste) <= nmax:
        nouveau = y - alpha * gradJ(y)
        y = nouveau + beta * (nouveau - x)
        x = nouveau
        liste.append(x)
    return x, liste


def rebroussement(J, x, d, pente):
    t = 1.0
    while J(x + t * d) > J(x) + 1e-3 * t * pente:
        t /= 3
    return t


def corrige(H, s, y):
    V = np.eye(len(s)) - np.outer(y, s) / (y @ s)
    return V.T @ H @ V + np.outer(s, s) / (y @ s)


def methode_BFGS(x0, J, gradJ, nmax=100, eps=1e-6):
    x = np.array(x0, dtype=float)
    H, liste = np.eye(len(x)), [x]
    while np.linalg.norm(gradJ(x)) > eps and len(liste) <= nmax:
        d = -H @ gradJ(x)
        s = rebroussement(J, x, d, gradJ(x) @ d) * d
        H = corrige(H, s, gradJ(x + s) - gradJ(x))
        x = x + s
        liste.append(x)
    return x, np.array(liste)


def L_BFGS(x0, J, gradJ, m, nmax=100, eps=1e-6):
    x = np.array(x0, dtype=float)
    couples, liste = [], [x]
    while np.linalg.norm(gradJ(x)) > eps and len(liste) <= nmax:
        H = np.eye(len(x))
        for s, y in couples[-m:]:
            H = corrige(H, s, y)
        d = -H @ gradJ(x)
        s = rebroussement(J, x, d, gradJ(x) @ d) * d
        couples.append((s, gradJ(x + s) - gradJ(x)))
        x = x + s
        liste.append(x)
    return x, np.array(liste)


def LM(r, jac, theta0, lambda0, eps, nmax):
    theta, lam = np.array(theta0, dtype=float), lambda0
    liste = [theta]
    for _ in range(nmax):
        A = jac(theta)
        if np.linalg.norm(A.T @ r(theta)) < eps:
            break
        essai = theta - np.linalg.inv(A.T @ A + lam * np.eye(len(theta))) @ A.T @ r(theta)
        if np.sum(r(essai) ** 2) < np.sum(r(theta) ** 2):
            theta, lam = essai, lam / 2
            liste.append(theta)
        else:
            lam *= 4
    return theta, liste
