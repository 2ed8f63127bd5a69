import numpy as np
from scipy.linalg import null_space


def kkt_residuals(grad_f, h, jac_h, g, jac_g, lam, mu):
    grad_L = grad_f + jac_h.T @ lam + jac_g.T @ mu
    stationnarite = np.max(np.abs(grad_L))
    egalites = np.max(np.abs(h), initial=0)
    inegalites = np.max(g, initial=0)
    signe = np.max(-mu, initial=0)
    complementarite = abs(np.max(-mu * g, initial=0))  # BUG: positive products mu_j g_j are ignored
    return stationnarite, egalites, inegalites, signe, complementarite


def second_order(hess_L, jac_h, jac_g, mu, tol=1e-8):
    J = np.vstack([jac_h, jac_g[mu > 0]])  # BUG: a multiplier in (0, tol] counts as active
    V = null_space(J) if len(J) > 0 else np.eye(len(hess_L))
    if V.shape[1] == 0:
        return np.inf, "minimum"
    gamma = np.linalg.eigvalsh(V.T @ hess_L @ V)[0]
    if gamma > tol:
        return gamma, "minimum"
    if gamma < -tol:
        return gamma, "not-minimum"
    return gamma, "undecided"


def equality_qp(H, c, A, b):
    n, p = len(c), len(b)
    K = np.block([[H, A.T], [A, np.zeros((p, p))]])
    if p > 0 and np.linalg.eigvalsh(H)[0] < 0:
        K[:n, :n] += A.T @ A  # BUG: convexifies an indefinite H without correcting lam, off by b
    z = np.linalg.solve(K, np.concatenate([-c, b]))
    return z[:n], z[n:]


def active_set(H, c, C, d, x0, working0, solve_qp):
    x = np.array(x0, dtype=float)
    W = list(working0)
    history = []
    while True:
        history.append((x.copy(), W.copy()))
        s, lam = solve_qp(H, H @ x + c, C[W], np.zeros(len(W)))
        if np.linalg.norm(s) <= 1e-9:
            if np.all(lam >= 0):
                mu = np.zeros(len(d))
                mu[W] = lam
                return x, mu, history
            W.pop(np.argmax(lam < 0))  # BUG: drops the first negative multiplier, not the most negative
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


def quadratic_penalty(H, c, A, b, epsilon):
    epsilon = max(epsilon, 1e-4)  # BUG: silently floors epsilon for fear of ill-conditioning
    x = np.linalg.solve(H + A.T @ A / epsilon, A.T @ b / epsilon - c)
    return x, (A @ x - b) / epsilon
