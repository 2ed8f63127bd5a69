"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def kkt_residuals(
    grad_f: Array, h: Array, jac_h: Array, g: Array, jac_g: Array, lam: Array, mu: Array
) -> tuple[float, ...]:
    grad_L = grad_f + jac_h.T @ lam + jac_g.T @ mu
    violations = (np.abs(grad_L), np.abs(h), g, -mu, np.abs(mu * g))
    return tuple(float(np.max(violation, initial=0.0)) for violation in violations)


def second_order(
    hess_L: Array, jac_h: Array, jac_g: Array, mu: Array, tol: float = 1e-8
) -> tuple[float, str]:
    rows = np.vstack([jac_h, jac_g[mu > tol]])
    V = np.linalg.svd(rows)[2][len(rows) :].T
    curvature = float(np.min(np.linalg.eigvalsh(V.T @ hess_L @ V), initial=np.inf))
    if curvature > tol:
        return curvature, "minimum"
    return curvature, "not-minimum" if curvature < -tol else "undecided"


def equality_qp(H: Array, c: Array, A: Array, b: Array) -> tuple[Array, Array]:
    n, p = len(c), len(b)
    system = np.block([[H, A.T], [A, np.zeros((p, p))]])
    both = np.asarray(np.linalg.solve(system, np.concatenate([-c, b])), dtype=float)
    return both[:n], both[n:]


def active_set(
    H: Array,
    c: Array,
    C: Array,
    d: Array,
    x0: Array,
    working0: list[int],
    solve_qp: Callable[[Array, Array, Array, Array], tuple[Array, Array]],
) -> tuple[Array, Array, list[tuple[Array, list[int]]]]:
    x, working = np.array(x0, dtype=float), list(working0)
    history = []
    while True:
        history.append((x, list(working)))
        p, lam = solve_qp(H, H @ x + c, C[working], np.zeros(len(working)))
        if np.linalg.norm(p) > 1e-9:
            ahead = [j for j in range(len(d)) if j not in working and C[j] @ p > 0]
            t, blocking = min((((d[j] - C[j] @ x) / (C[j] @ p), j) for j in ahead), default=(1, -1))
            x = x + min(t, 1) * p
            if t < 1:
                working.append(blocking)
        elif np.any(lam < -1e-9):
            del working[np.argmin(lam)]
        else:
            mu = np.zeros(len(d))
            mu[working] = lam
            return x, mu, history


def quadratic_penalty(H: Array, c: Array, A: Array, b: Array, epsilon: float) -> tuple[Array, Array]:
    x = np.asarray(np.linalg.solve(H + A.T @ A / epsilon, A.T @ b / epsilon - c), dtype=float)
    return x, (A @ x - b) / epsilon
