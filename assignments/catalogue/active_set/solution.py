"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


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
