"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def quadratic_shape(A: Array, b: Array) -> tuple[bool, bool, bool]:
    eigenvalues, vectors = np.linalg.eigh(A)
    convex = bool(eigenvalues[0] >= -1e-8)
    slopes = b @ vectors[:, eigenvalues <= 1e-8]
    return convex, bool(eigenvalues[0] > 1e-8), convex and bool(np.linalg.norm(slopes) <= 1e-8)
