"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def equality_qp(H: Array, c: Array, A: Array, b: Array) -> tuple[Array, Array]:
    n, p = len(c), len(b)
    system = np.block([[H, A.T], [A, np.zeros((p, p))]])
    both = np.asarray(np.linalg.solve(system, np.concatenate([-c, b])), dtype=float)
    return both[:n], both[n:]
