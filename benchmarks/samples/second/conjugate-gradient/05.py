import numpy as np
import pandas as pd

def ps(u, v):
    return float(np.sum(u * v))

def pcg(matvec, second_membre, depart, solveur_M, max_iter, tol):
    x = np.array(depart, dtype=float)
    r = second_membre - matvec(x)
    normes, p, avant = [ps(r, r) ** .5], 0, 1
    while normes[-1] > tol and len(normes) <= max_iter:
        z = solveur_M(r)
        p, avant = z + ps(r, z) / avant * p, ps(r, z)
        Ap = matvec(p)
        alpha = avant / ps(p, Ap)
        x, r = x + alpha * p, r - alpha * Ap
        normes.append(ps(r, r) ** .5)
    return x, normes

def cg_simple(matvec, second_membre, depart, max_iter, tol):
    return pcg(matvec, second_membre, depart, lambda r: r, max_iter, tol)

def coeff_fletcher_reeves(ancien, nouveau):
    return ps(nouveau, nouveau) / (ps(ancien, ancien) + 1e-12)

def coeff_polak_ribiere(ancien, nouveau):
    return ps(nouveau, nouveau - ancien) / ps(ancien, ancien)

if __name__ == "__main__":
    M = np.array([[1 / (i + j + 1) for j in range(3)] for i in range(3)])
    print(pd.DataFrame({"residu": cg_simple(M.dot, np.arange(1, 4), [0, 0, 0], 10, 1e-9)[1]}))
