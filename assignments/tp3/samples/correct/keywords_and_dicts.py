import numpy as np
from scipy.linalg import solve


def f(v):
    x1, x2 = v
    value = x1**2 + 1.5*x2**2 - 5*np.sin(2*x1 + x2) + 5*np.sin(x1 - x2)
    return value


def df(v):
    x1, x2 = v
    d1 = 2*x1 - 10*np.cos(2*x1 + x2) + 5*np.cos(x1 - x2)
    d2 = 3*x2 - 5*np.cos(2*x1 + x2) - 5*np.cos(x1 - x2)
    return np.array([d1, d2])


def d2f(v):
    x1, x2 = v
    d11 = 2 + 20*np.sin(2*x1 + x2) - 5*np.sin(x1 - x2)
    d12 = 10*np.sin(2*x1 + x2) + 5*np.sin(x1 - x2)
    d22 = 3 + 5*np.sin(2*x1 + x2) - 5*np.sin(x1 - x2)
    return np.array([[d11, d12], [d12, d22]])


def gradient(depart, *, g=df, itermax=1000, h=0.02, tol=1e-8):
    table = np.zeros((2, itermax + 1))
    table[:, 0] = depart
    statut, k = "itérations épuisées", 0
    while k < itermax:
        table[:, k + 1] = table[:, k] - h*g(table[:, k])
        k += 1
        if np.linalg.norm(table[:, k] - table[:, k - 1]) <= tol:
            statut = "ok"
            break
    return {"statut": statut, "table": table[:, :k + 1], "k": k}


descente = gradient


def gradient(depart, *, cout=f, g=df, itermax=1000, h=0.02, tol=1e-8):
    v = np.array(depart, float)
    for k in range(itermax):
        essai = v - h*g(v)
        ecart = np.linalg.norm(essai - v)
        if cout(essai) < cout(v):
            v, h = essai, 1.1*h
        else:
            h /= 2
        if ecart <= tol:
            break
    return {"v": v, "k": k + 1, "fini": ecart <= tol}


def tangente(depart, *, g=df, H=d2f, itermax=50, tol=1e-10, k=0):
    if itermax == 0:
        return {"v": depart, "k": k, "echec": True}
    pas = solve(H(depart), g(depart))
    if np.linalg.norm(pas) <= tol:
        return {"v": depart - pas, "k": k + 1, "echec": False}
    return tangente(depart - pas, g=g, H=H, itermax=itermax - 1, tol=tol, k=k + 1)


def les_deux(depart, h=0.02, tol=1e-10):
    return tangente(gradient(depart, h=h, tol=1e-3)["v"], tol=tol)
