import numpy as np
from numpy.linalg import solve, svd, eigvalsh, norm


def plus_grand(v):
    """max des composantes et de 0 (marche aussi si v est vide)"""
    m = 0.0
    for t in v:
        if t > m:
            m = t
    return m


def residus_kkt(grad_f, h, jac_h, g, jac_g, lam, mu):
    gradL = grad_f + jac_h.T @ lam + jac_g.T @ mu
    stat = plus_grand(np.abs(gradL))
    egal = plus_grand(np.abs(h))
    ineg = plus_grand(g)
    signe = plus_grand(-mu)
    compl = plus_grand(np.abs(mu * g))
    return stat, egal, ineg, signe, compl


def test_ordre2(hess_L, jac_h, jac_g, mu, tol=1e-8):
    n = hess_L.shape[0]
    M = np.vstack([jac_h, jac_g[mu > tol]])
    if M.shape[0] == 0:
        V = np.eye(n)
    else:
        U, S, Vt = svd(M)
        rang = int(np.sum(S > 1e-12 * S[0]))
        V = Vt[rang:].T
    if V.shape[1] == 0:
        return np.inf, "minimum"
    gamma = eigvalsh(V.T @ hess_L @ V)[0]
    if gamma > tol:
        return gamma, "minimum"
    elif gamma < -tol:
        return gamma, "not-minimum"
    return gamma, "undecided"


def qp_egalite(H, c, A, b):
    n = len(c)
    p = len(b)
    K = np.zeros((n + p, n + p))
    K[:n, :n] = H
    K[:n, n:] = A.T
    K[n:, :n] = A
    second_membre = np.concatenate([-c, b])
    sol = solve(K, second_membre)
    return sol[:n], sol[n:]


def contraintes_actives(H, c, C, d, x0, working0, solve_qp):
    x = np.array(x0, dtype=float)
    W = list(working0)
    m = len(d)
    historique = []
    for it in range(1000):
        historique.append((x.copy(), list(W)))
        s, lam = solve_qp(H, H @ x + c, C[W, :], np.zeros(len(W)))
        if norm(s) <= 1e-9:
            if len(W) == 0 or min(lam) >= 0:
                break
            W.pop(int(np.argmin(lam)))
        else:
            t = 1.0
            bloque = None
            for j in range(m):
                if j not in W and C[j] @ s > 0:
                    tj = (d[j] - C[j] @ x) / (C[j] @ s)
                    if tj < t:
                        t = tj
                        bloque = j
            x = x + t * s
            if bloque is not None:
                W.append(bloque)
    mu = np.zeros(m)
    for j, valeur in zip(W, lam):
        mu[j] = valeur
    return x, mu, historique


def penalisation(H, c, A, b, eps):
    M = H + A.T @ A / eps
    x = solve(M, A.T @ b / eps - c)
    lam = (A @ x - b) / eps
    return x, lam
