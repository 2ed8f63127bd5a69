import numpy as np

def resoudre(A, b, x0, nmax=1000, eps=1e-8):
    """minimise 1/2 xAx - bx"""
    x = x0.astype(float)
    for n in range(nmax + 1):
        r = b - A.dot(x)
        if np.linalg.norm(r) <= eps or n == nmax:
            return x, n
        x += r.dot(r) / r.dot(A.dot(r)) * r

def vitesse(A, facteur):
    K = np.linalg.cond(A)
    taux = (K - 1) / (K + 1)
    k = 1
    while taux ** k > facteur:
        k += 1
    return taux, k

def cherche_pas(f, df, x, d, eps=1e-9):
    g, dr, t = 0, None, 1.0
    p0 = abs(df(x).dot(d))
    for i in range(300):
        p = df(x + t * d).dot(d)
        if abs(p) <= eps * p0:
            break
        if p < 0:
            g = t
        else:
            dr = t
        t = 2 * t if dr is None else (g + dr) / 2
    return t

def plus_forte_pente(f, df, x0, nmax=1000, eps=1e-6):
    x = x0.astype(float)
    for n in range(nmax):
        d = -df(x)
        xn = x + cherche_pas(f, df, x, d) * d
        if np.linalg.norm(xn - x) <= eps:
            return xn, n + 1
        x = xn
    return x, nmax

print(resoudre(np.array([[3, 1], [1, 2]]), np.array([1, 1]), np.array([0, 0])))
