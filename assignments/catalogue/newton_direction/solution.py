"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def newton_direction(g: Array, A: Array) -> Array:
    lowest = np.linalg.eigvalsh(A)[0]
    shift = 0.0 if lowest >= 1e-8 else 1 - 2 * lowest
    return np.asarray(np.linalg.solve(A + shift * np.eye(len(g)), -g), dtype=float)
