"""Moindres carrés - Gauss-Newton"""
import numpy as np


def modele(t, y, param):
    a, b, c = param
    t = np.asarray(t, dtype=float)
    e = np.exp(-b * t)
    res = a * e + c - y
    jac = np.zeros((len(t), 3))
    jac[:, 0] = e
    jac[:, 1] = -a * t * e
    jac[:, 2] = 1
    return res, jac


def direction_GN(jac, res):
    return np.linalg.lstsq(jac, -res, rcond=1e-12)[0]


def GN(depart, residu, jacobienne, nmax, eps):
    X = np.array(depart, dtype=float)
    points = [X.copy()]
    for n in range(nmax):
        res = residu(X)
        jac = jacobienne(X)
        if np.linalg.norm(jac.T @ res) <= eps:
            break
        X += direction_GN(jac, res)
        points.append(X.copy())
    return np.array(points), len(points) - 1


def cout(res):
    return 0.5 * np.sum(res**2)


def GN_armijo(depart, residu, jacobienne, nmax, eps):
    X = np.array(depart, dtype=float)
    points = [X.copy()]
    for n in range(nmax):
        res = residu(X)
        jac = jacobienne(X)
        gradF = jac.T @ res
        if np.linalg.norm(gradF) <= eps:
            break
        d = direction_GN(jac, res)
        pente = gradF @ d
        pas = 1.0
        for essai in range(60):
            if cout(residu(X + pas * d)) <= cout(res) + 1e-4 * pas * pente:
                break
            pas = pas / 2
        X += pas * d
        points.append(X.copy())
    return np.array(points), len(points) - 1


temps = np.linspace(0, 4, 12)
mesures = 2 * np.exp(-0.7 * temps) + 0.5
pts, nb = GN_armijo([1.5, 1, 0], lambda p: modele(temps, mesures, p)[0],
                    lambda p: modele(temps, mesures, p)[1], 15, 1e-8)
print("paramètres trouvés :", pts[-1], "itérations :", nb)
