# TP gradient conjugué - Maëlle Guérin / Yanis Bouchard
import numpy as np
from numpy.linalg import norm


def GC(A, b, x0, eps=1e-10, itmax=500):
    x = np.array(x0, dtype=float)
    r = A @ x - b
    d = -r
    k = 0
    while norm(r) > eps and k < itmax:
        Ad = A @ d
        rr = r @ r
        sigma = rr / (Ad @ d)
        x = x + sigma * d
        r = r + sigma * Ad
        d = -r + (r @ r) / rr * d
        k += 1
    return x, k


def GCP(A, M, b, x0, eps=1e-10, itmax=500):
    # même chose avec z = M^-1 r
    x = np.array(x0, dtype=float)
    r = A @ x - b
    z = np.linalg.solve(M, r)
    d = -z
    rz = r @ z
    k = 0
    while np.sqrt(rz) > eps and k < itmax:
        Ad = A @ d
        sigma = rz / (Ad @ d)
        x = x + sigma * d
        r = r + sigma * Ad
        z = np.linalg.solve(M, r)
        rz, ancien = r @ z, rz
        d = -z + rz / ancien * d
        k += 1
    return x, k


def beta_FR(g1, g0):
    return (g1 @ g1) / (g0 @ g0)


def beta_PR(g1, g0):
    return g1 @ (g1 - g0) / (g0 @ g0)


def armijo(f, df, x, d):
    t = 1.0
    pente = df(x) @ d
    while f(x + t * d) > f(x) + 1e-4 * t * pente and t > 1e-16:
        t = t / 2
    return t


def GC_non_lineaire(f, df, x0, methode="PR", restart=None, eps=1e-6, itmax=1000):
    x = np.array(x0, dtype=float)
    g = df(x)
    d = -g
    k = 0
    while norm(g) > eps and k < itmax:
        x = x + armijo(f, df, x, d) * d
        g1 = df(x)
        k += 1
        if methode == "FR":
            d = -g1 + beta_FR(g1, g) * d
        else:
            d = -g1 + beta_PR(g1, g) * d
        if (restart is not None and k % restart == 0) or g1 @ d >= 0:
            d = -g1
        g = g1
    return x, k


for n in (3, 5, 7):
    H = np.array([[1 / (i + j + 1) for j in range(n)] for i in range(n)])
    b = np.arange(1, n + 1)
    print("n =", n, ":", GC(H, b, np.zeros(n), 1e-6)[1], "itérations, préconditionné :",
          GCP(H, np.diag(np.diag(H)), b, np.zeros(n), 1e-6)[1])

f = lambda X: X[0]**4 + 4 * X[1]**4 + 4 * X[0] * X[1]
df = lambda X: np.array([4 * X[0]**3 + 4 * X[1], 16 * X[1]**3 + 4 * X[0]])
print(GC_non_lineaire(f, df, [0.1, 0.1], "FR"))
print(GC_non_lineaire(f, df, [0.1, 0.1], "FR", 2))
print(GC_non_lineaire(f, df, [0.1, 0.1], "PR"))
# Il faut plus de n itérations car les directions perdent leur conjugaison (arrondis).
