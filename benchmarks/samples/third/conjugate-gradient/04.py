#!/usr/bin/env python3
# rendu TP GC. Désolés pour le désordre, on a fusionné nos deux fichiers
import numpy as np
import time

# ---------------- fichier de Yanis ----------------
def laplacien(n):
    return 2*np.identity(n) - np.diag(np.ones(n-1), 1) - np.diag(np.ones(n-1), -1)

def gauss_seidel(A, b, x0, iterations, precision):
    x = np.array(x0, dtype=float)
    for k in range(iterations):
        if np.linalg.norm(A @ x - b) <= precision:
            return x, k
        for i in range(len(b)):
            x[i] += (b[i] - A[i] @ x) / A[i, i]
    return x, iterations

def conjugue(A, b, x0, iterations, precision):
    x = np.array(x0, dtype=float)
    historique = [x.copy()]
    r = A @ x - b
    d = -r
    k = 0
    while np.linalg.norm(r) > precision and k < iterations:
        x += -(r @ d) / (d @ A @ d) * d
        r = A @ x - b
        d = -r + (r @ A @ d) / (d @ A @ d) * d
        historique.append(x.copy())
        k += 1
    return x, historique, k

def conjugue_precond(A, M, b, x0, iterations, precision):
    x = np.array(x0, dtype=float)
    historique = [x.copy()]
    r = A @ x - b
    z = np.linalg.solve(M, r)
    d = -r
    k = 0
    while np.linalg.norm(r) > precision and k < iterations:
        vieux = r @ z
        x += vieux / (d @ A @ d) * d
        r = A @ x - b
        z = np.linalg.solve(M, r)
        d = -z + (r @ z) / vieux * d
        historique.append(x.copy())
        k += 1
    return x, historique, k

def verif_conjugaison(A, historique):
    D = np.diff(historique, axis=0)
    G = D @ A @ D.T
    return np.abs(G - np.diag(np.diag(G))).max()

def banc(n):
    A, b = laplacien(n), np.arange(n)
    for algo in (gauss_seidel, conjugue):
        t = time.perf_counter()
        k = algo(A, b, np.zeros(n), 150, 1e-6)[-1]
        print(f"{algo.__name__:14} n={n} {k} it. {time.perf_counter() - t:.4f}s")

banc(5)
A = laplacien(4)
print(verif_conjugaison(A, conjugue(A, np.arange(4), np.zeros(4), 20, 1e-9)[1]))
print(conjugue_precond(A, np.identity(4), np.arange(4), np.zeros(4), 20, 1e-9)[0])

# ---------------- fichier de Clara ----------------
def f(X):
    return X[0]**4 + 4*X[1]**4 + 4*X[0]*X[1]

def gradf(X):
    return np.array([4*X[0]**3 + 4*X[1], 16*X[1]**3 + 4*X[0]])

def pas(X, D):
    s = 1.0
    for i in range(60):
        if f(X + s*D) <= f(X) + 0.3*s*np.dot(gradf(X), D):
            break
        s = s*0.5
    return s

# def fletcher(X):
#     D = -gradf(X)
#     for i in range(100):
#         ...

def nonlineaire(X0, tol, itmax, variante="FR", relance=None):
    X = np.array(X0, dtype=float)
    points = [X]
    G = gradf(X)
    for k in range(itmax):
        if np.linalg.norm(G) <= tol:
            break
        if k == 0 or (relance is not None and k % relance == 0):
            D = -G
        else:
            if variante == "FR":
                beta = np.dot(G, G)/np.dot(Gold, Gold)
            else:
                beta = np.dot(G, G - Gold)/np.dot(Gold, Gold)
            D = -G + beta*D
            if np.dot(G, D) >= 0:
                D = -G
        X = X + pas(X, D)*D
        Gold, G = G, gradf(X)
        points.append(X)
    return X, f(X), points

for v, r in [("FR", None), ("FR", 2), ("PR", None)]:
    X, val, points = nonlineaire([0.1, 0.1], 1e-5, 80, v, r)
    print(v, r, X, val, len(points) - 1)
