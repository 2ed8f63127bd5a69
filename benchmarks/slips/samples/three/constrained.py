import numpy as np
import scipy.linalg as sla


def plus_grand(v):
    """max des composantes et de 0 (marche aussi si v est vide)"""
    m = 0.0
    for t in v:
        if t > m:
            m = t
    return m


def kkt_residuals(grad_f, h, jac_h, g, jac_g, lam, mu):
    gradL = grad_f + jac_h.T @ lam + jac_g.T @ mu
    statio = plus_grand(np.abs(gradL))
    egal = plus_grand(np.abs(h))
    inegal = plus_grand(g)
    signe = plus_grand(-mu)
    compl = plus_grand(np.abs(mu * g))
    return statio, egal, inegal, signe, compl


def second_order(hess_L, jac_h, jac_g, mu, tol=1e-8):
    lignes = np.vstack([jac_h, jac_g[mu > tol]])
    if len(lignes) == 0:
        V = np.eye(len(hess_L))
    else:
        V = sla.null_space(lignes)
    if V.shape[1] == 0:
        return np.inf, "minimum"
    spectre = np.linalg.eigvalsh(V.T @ hess_L @ V)
    gamma = spectre[0]
    if gamma > tol:
        return gamma, "minimum"
    elif gamma < -tol:
        return gamma, "not-minimum"
    return gamma, "undecided"


def equality_qp(H, c, A, b):
    n, p = len(c), len(b)
    K = np.zeros((n + p, n + p))
    K[:n, :n] = H
    K[:n, n:] = A.T
    K[n:, :n] = A
    membre = np.concatenate([-c, b])
    sol = np.linalg.solve(K, membre)
    return sol[:n], sol[n:]


def active_set(H, c, C, d, x0, working0, solve_qp=equality_qp):
    x = np.array(x0, dtype=float)
    W = list(working0)
    historique = []
    while True:
        historique.append((x.copy(), list(W)))
        s, mult = solve_qp(H, H @ x + c, C[W, :], np.zeros(len(W)))
        if np.linalg.norm(s) <= 1e-9:
            if np.all(mult >= 0):
                break
            W.pop(int(np.argmin(mult)))
        else:
            t = 1.0
            bloquante = None
            for j in range(len(d)):
                if j not in W and C[j] @ s > 0:
                    tj = (d[j] - C[j] @ x) / (C[j] @ s)
                    if tj < t:
                        t = tj
                        bloquante = j
            x = x + t * s
            if bloquante is not None:
                W.append(bloquante)
    mu = np.zeros(len(d))
    for i, j in enumerate(W):
        mu[j] = mult[i]
    return x, mu, historique


def quadratic_penalty(H, c, A, b, eps):
    matrice = H + A.T @ A / eps
    membre = A.T @ b / eps - c
    x = np.linalg.solve(matrice, membre)
    lam = (A @ x - b) / eps
    return x, lam
