import numpy as np
from numpy.linalg import inv


def kkt_residuals(grad_f, h, jac_h, g, jac_g, lam, mu):
    r = grad_f.copy()
    for weight, row in zip([*lam, *mu], [*jac_h, *jac_g]):
        r += weight * row
    return [max([0, *v]) for v in (abs(r), abs(h), g, -mu, abs(mu * g))]


def second_order(hess_L, jac_h, jac_g, mu, tol=1e-8):
    rows = list(jac_h) + [row for row, m in zip(jac_g, mu) if m > tol]
    if len(rows) == len(hess_L):
        return float("inf"), "minimum"
    if rows:
        V = np.linalg.qr(np.array(rows).T, mode="complete")[0][:, len(rows):]
        hess_L = V.T @ hess_L @ V
    gamma = min(np.linalg.eigvals(hess_L).real)
    return gamma, "undecided" if abs(gamma) <= tol else "minimum" if gamma > 0 else "not-minimum"


def equality_qp(H, c, A, b):
    if len(b) == 0:
        return -inv(H) @ c, []
    K = inv(H + 100 * A.T @ A)
    shifted = c - 100 * A.T @ b
    lam = -inv(A @ K @ A.T) @ (b + A @ K @ shifted)
    return -K @ (shifted + A.T @ lam), lam


def active_set(H, c, C, d, x0, working0, solve_qp):
    x, W, history = x0, sorted(working0), []
    for _ in range(100):
        history.append([x, W])
        target, lam = solve_qp(H, c, C[W, :], d[W])
        s = target - x
        if np.linalg.norm(s) <= 1e-9:
            if len(W) == 0 or min(lam) >= 0:
                break
            W = [j for j, m in zip(W, lam) if m > min(lam)]
            continue
        t, new = 1, []
        for j in range(len(C)):
            if j not in W and C[j] @ s > 1e-12 and C[j] @ (x + t * s) > d[j]:
                t, new = (d[j] - C[j] @ x) / (C[j] @ s), [j]
        x, W = x + t * s, sorted(W + new)
    return x, [lam[W.index(j)] if j in W else 0 for j in range(len(d))], history


def quadratic_penalty(H, c, A, b, epsilon):
    lam = -inv(A @ inv(H) @ A.T + epsilon * np.eye(len(b))) @ (b + A @ inv(H) @ c)
    return -inv(H) @ (c + A.T @ lam), lam
