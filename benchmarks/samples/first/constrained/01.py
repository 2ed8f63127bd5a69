"""TP Optimisation sous contraintes -- Camille Roussel, Idriss Ndiaye"""
import numpy as np
from scipy.linalg import null_space


def residus_kkt(grad_f, h, Jh, g, Jg, lam, mu):
    def plus_grand(v):
        return float(np.max(v, initial=0.0))
    return (plus_grand(np.abs(grad_f + Jh.T @ lam + Jg.T @ mu)),
            plus_grand(np.abs(h)), plus_grand(g), plus_grand(-mu),
            plus_grand(np.abs(mu * g)))


def test_second_ordre(HL, Jh, Jg, mu, tol=1e-8):
    B = np.vstack([Jh, Jg[mu > tol]])
    V = null_space(B) if len(B) else np.eye(len(HL))
    if V.shape[1] == 0:
        return np.inf, "minimum"
    gamma = np.linalg.eigvalsh(V.T @ HL @ V)[0]
    if gamma > tol:
        return gamma, "minimum"
    if gamma < -tol:
        return gamma, "not-minimum"
    return gamma, "undecided"


def qp_egalite(H, c, A, b):
    n, p = len(c), len(b)
    K = np.block([[H, A.T], [A, np.zeros((p, p))]])
    sol = np.linalg.solve(K, np.concatenate([-c, b]))
    return sol[:n], sol[n:]


def contraintes_actives(H, c, C, d, x0, W0):
    x = np.array(x0, dtype=float)
    W = list(W0)
    historique = []
    while True:
        historique.append((x.copy(), W))
        s, mult = qp_egalite(H, H @ x + c, C[W], np.zeros(len(W)))
        if np.linalg.norm(s) <= 1e-9:
            if np.all(mult >= 0):
                mu = np.zeros(len(d))
                mu[W] = mult
                return x, mu, historique
            W.pop(int(np.argmin(mult)))
        else:
            t, bloque = 1.0, None
            for j in range(len(d)):
                if j not in W and C[j] @ s > 0:
                    tj = (d[j] - C[j] @ x) / (C[j] @ s)
                    if tj < t:
                        t, bloque = tj, j
            x = x + t * s
            if bloque is not None:
                W.append(bloque)


def penalisation(H, c, A, b, eps):
    x = np.linalg.solve(H + A.T @ A / eps, A.T @ b / eps - c)
    return x, (A @ x - b) / eps


if __name__ == "__main__":
    H = 2 * np.eye(2)
    c = np.array([-2.0, -4.0])
    C = np.array([[-1.0, 0], [0, -1], [1, 0], [1, 2]])
    for u in (0, 0.5, 1.5):
        x, mu, _ = contraintes_actives(H, c, C, np.array([0, 0, 2, 4.0 + u]), np.zeros(2), [0, 1])
        print(f"u = {u} : x = {x}, mu = {mu}")
    # la contrainte est gratuite à partir de u = 1
    for eps in (1, 1e-2, 1e-4):
        print(eps, penalisation(H, c, C[3:], np.array([4.0]), eps))
