"""Moindres carrés non linéaires - compte rendu de TP"""
import numpy as np


def residu_et_jacobienne(temps, mesures, param):
    a, b, c = [float(p) for p in param]
    m = len(temps)
    r = np.zeros(m)
    Jac = np.zeros((m, 3))
    for i in range(m):
        e = np.exp(-b * temps[i])
        r[i] = a * e + c - mesures[i]
        Jac[i, 0] = e
        Jac[i, 1] = -a * temps[i] * e
        Jac[i, 2] = 1
    return r, Jac


def direction_GN(Jac, r):
    d = np.linalg.lstsq(Jac, -r, rcond=1e-12)[0]
    return d


def methode_GN(res, jac, X0, precision=1e-8, itermax=100):
    X = np.array(X0, dtype=float)
    suite = [X]
    for it in range(itermax):
        r = res(X)
        Jac = jac(X)
        if np.linalg.norm(Jac.T @ r) <= precision:
            break
        X = X + direction_GN(Jac, r)
        suite.append(X)
    return np.array(suite)


def cout(r):
    return 0.5 * np.sum(r**2)


def methode_GN_amortie(res, jac, X0, precision=1e-8, itermax=100):
    X = np.array(X0, dtype=float)
    suite = [X]
    for it in range(itermax):
        r = res(X)
        Jac = jac(X)
        gradF = Jac.T @ r
        if np.linalg.norm(gradF) <= precision:
            break
        d = direction_GN(Jac, r)
        pente = gradF @ d
        pas = 1.0
        for essai in range(60):
            if cout(res(X + pas * d)) <= cout(r) + 1e-4 * pas * pente:
                break
            pas = pas / 2
        X = X + pas * d
        suite.append(X)
    return np.array(suite)


if __name__ == "__main__":
    t = np.linspace(0, 4, 9)
    y = 2 * np.exp(-0.7 * t) + 1 + 0.01 * np.cos(5 * t)
    R = lambda p: residu_et_jacobienne(t, y, p)[0]
    DR = lambda p: residu_et_jacobienne(t, y, p)[1]
    print("a, b, c =", methode_GN_amortie(R, DR, [1, 1, 0], 1e-6, 20)[-1])
