import numpy as np


def pire(v):
    return np.abs(v).max() if v.size else 0.0


def kkt_residuals(grad_f, h, jac_h, g, jac_g, lam, mu):
    parts = grad_f + lam @ jac_h + mu @ jac_g, h, g[g > 0], mu[mu < 0], mu * g
    return np.array([pire(v) for v in parts])


def noyau(A):
    w, U = np.linalg.eigh(np.linalg.pinv(A) @ A)
    return U[:, w < 0.5]


def second_order(hess_L, jac_h, jac_g, mu, tol=1e-8):
    V = noyau(np.concatenate([jac_h, jac_g[mu > tol]]))
    gamma = np.linalg.eigh(V.T @ hess_L @ V)[0][0] if V.size else np.inf
    return gamma, ["not-minimum", "undecided", "minimum"][int(gamma >= -tol) + int(gamma > tol)]


def equality_qp(H, c, A, b):
    Z, x = noyau(A), np.linalg.pinv(A) @ b
    x += Z @ np.linalg.solve(Z.T @ H @ Z, -Z.T @ (H @ x + c))
    return x, -np.linalg.pinv(A.T) @ (H @ x + c)


def active_set(H, c, C, d, x0, working0, solve_qp):
    x = x0.astype(float)
    actif = np.isin(np.arange(len(d)), working0)
    history = []
    while True:
        history.append((x.copy(), np.flatnonzero(actif)))
        mu = np.zeros(len(d))
        s, mu[actif] = solve_qp(H, c + H @ x, C[actif], 0 * d[actif])
        if np.linalg.norm(s) > 1e-9:
            t = np.full(len(d), np.inf)
            devant = ~actif & (C @ s > 0)
            t[devant] = (d - C @ x)[devant] / (C @ s)[devant]
            x += min(1, t.min()) * s
            actif[t.argmin()] |= t.min() <= 1
        elif mu.min() >= -1e-12:
            return x, mu, history
        else:
            actif[mu.argmin()] = False


def quadratic_penalty(H, c, A, b, epsilon):
    x = np.linalg.inv(epsilon * H + A.T @ A) @ (A.T @ b - epsilon * c)
    return list(x), list((A @ x - b) / epsilon)
