# Binôme 7 : Nguyen / Fabre
import numpy as np


def norme_inf(v):
    return 0.0 if v.size == 0 else np.abs(v).max()


def verifie_kkt(gf, h, g, jac_h, jac_g, lbd, mu):
    r1 = norme_inf(gf + lbd @ jac_h + mu @ jac_g)
    r2 = norme_inf(h)
    r3 = norme_inf(g[g > 0])
    r4 = norme_inf(mu[mu < 0])
    r5 = norme_inf(g * mu)
    return [r1, r2, r3, r4, r5]


def base_noyau(M, n):
    if M.shape[0] == 0:
        return np.identity(n)
    _, sv, Vt = np.linalg.svd(M)
    rang = int((sv > 1e-10).sum())
    return Vt[rang:].T


def nature_du_point(hessienne, jac_h, jac_g, mu, seuil=1e-9):
    n = hessienne.shape[0]
    lignes = list(jac_h) + [jac_g[j] for j in range(len(mu)) if mu[j] > seuil]
    V = base_noyau(np.array(lignes), n)
    if V.size == 0:
        courbure = np.inf
    else:
        courbure = min(np.diag(V.T @ hessienne @ V))
    verdict = "undecided"
    if courbure > seuil:
        verdict = "minimum"
    elif courbure < -seuil:
        verdict = "not-minimum"
    return courbure, verdict


def quadratique_egalites(H, c, A, b):
    # on élimine x = -H^-1 (c + A^T lambda) puis on reporte dans Ax = b
    Hinv = np.linalg.inv(H)
    if len(b) == 0:
        return -Hinv @ c, np.array([])
    lbd = np.linalg.solve(A @ Hinv @ A.T, -b - A @ Hinv @ c)
    return -Hinv @ (c + A.T @ lbd), lbd


def ensemble_actif(H, c, C, d, x0, W0, solveur=quadratique_egalites):
    etapes = []
    x, W = x0.astype(float), W0[:]
    fini = False
    while not fini:
        etapes.append((x, W[:]))
        s, nu = solveur(H, H @ x + c, C[W], np.zeros(len(W)))
        if np.linalg.norm(s) <= 1e-9:
            if len(W) == 0 or min(nu) >= 0:
                fini = True
            else:
                W.remove(W[np.argmin(nu)])
            continue
        candidats = [((d[j] - C[j] @ x) / (C[j] @ s), j)
                     for j in range(len(C)) if j not in W and C[j] @ s > 0]
        t, j = min(candidats + [(1.0, -1)])
        x = x + t * s
        if t < 1:
            W.append(j)
    mu = np.zeros(len(C))
    mu[W] = nu
    return x, mu, etapes


def quadratique_penalisee(H, c, A, b, e):
    x_e = np.linalg.solve(e * H + A.T @ A, A.T @ b - e * c)
    return x_e, (A @ x_e - b) / e
