import numpy as np


def kkt_residuals(grad_f, h, jac_h, g, jac_g, lam, mu):
    def size(v):
        return np.linalg.norm(np.append(v, 0), np.inf)

    gradient = grad_f + np.vstack([jac_h, jac_g]).T.dot(np.hstack([lam, mu]))
    return size(gradient), size(h), size(np.maximum(g, 0)), size(np.minimum(mu, 0)), size(g * mu)


def second_order(hess_L, jac_h, jac_g, mu, tol=1e-8):
    M = np.vstack([np.zeros(len(hess_L)), jac_h, jac_g * (mu > tol)[:, None]])
    _, S, Vt = np.linalg.svd(M)
    B = Vt[np.sum(S > 1e-10):]
    gamma = min(np.linalg.eigvalsh(B @ hess_L @ B.T), default=np.inf)
    if gamma < -tol:
        return [gamma, "not-minimum"]
    return [gamma, "minimum" if gamma > tol else "undecided"]


def saddle(H, c, A, b, epsilon):
    n = len(c)
    K = -epsilon * np.eye(n + len(b))
    K[:n, :n], K[n:, :n], K[:n, n:] = H, A, A.T
    return np.split(np.linalg.solve(K, np.r_[-c, b]), [n])


def equality_qp(H, c, A, b):
    return saddle(H, c, A, b, 0.0)


def active_set(H, c, C, d, x0, working0, solve_qp):
    W = list(working0)
    here = [(tuple(x0), tuple(W))]
    s, lam = equality_qp(H, H @ x0 + c, C[W], np.zeros(len(W)))
    if np.linalg.norm(s) > 1e-9:
        room = {j: (d[j] - C[j] @ x0) / (C[j] @ s) for j in set(range(len(d))) - set(W) if C[j] @ s > 0}
        t = min([1, *room.values()])
        x0, W = x0 + t * s, [j for j in room if room[j] == t] + W
    elif all(lam >= 0):
        return x0, lam @ np.eye(len(d))[W], here
    else:
        W.pop(int(lam.argmin()))
    x, mu, rest = active_set(H, c, C, d, x0, W, solve_qp)
    return x, mu, here + rest


def quadratic_penalty(H, c, A, b, epsilon):
    return saddle(H, c, A, b, epsilon)
