import numpy as np
PETIT = 1e-12

def ps(u, v):
    return float(np.dot(u, v))

def solveur_precond(A, M, b, depart, maxiter=500, seuil=1e-10):
    x = np.array(depart, dtype=float)
    r = A.dot(x) - b
    z = np.linalg.solve(M, r)
    d = -z
    n = 0
    while ps(r, r) ** .5 > seuil and n < maxiter:
        num = ps(r, z)
        sigma = num / ps(A.dot(d), d)
        x, r = x + sigma * d, r + sigma * A.dot(d)
        z = np.linalg.solve(M, r)
        d = ps(r, z) / num * d - z
        n += 1
    return {"solution": x, "niter": n, "residu": ps(r, r) ** .5}

def solveur(A, b, depart, maxiter=500, seuil=1e-10):
    # c'est le cas M = I
    return solveur_precond(A, np.eye(len(b)), b, depart, maxiter, seuil)

def fletcher_reeves(g_new, g):
    return ps(g_new, g_new) / (ps(g, g) + PETIT)

def polak_ribiere(g_new, g):
    return ps(g_new, g_new - g) / (ps(g, g) + PETIT)
